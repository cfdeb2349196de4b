import { expect, test } from 'vitest';
import { Sandbox } from '../support.js';
import { parseDocument } from './document-schema.js';

function installed(name: string, version: string, history?: string) {
  const folder = `ansible_collections/acme/${name}`;
  const manifest = JSON.stringify({ collection_info: { namespace: 'acme', name, version } });
  return {
    [`${folder}/MANIFEST.json`]: manifest,
    ...(history && { [`${folder}/changelogs/changelog.yaml`]: history }),
  };
}

const HISTORY = `releases:
  1.0.0: {changes: {breaking_changes: [Too old.]}}
  1.1.0: {changes: {bugfixes: [Fixed.]}, modules: [{name: vlan, namespace: '', description: VLANs}]}
  2.0.0: {changes: {breaking_changes: [Broke.]}}
`;

const distribution = () =>
  new Sandbox({
    ...installed('net', '2.0.0', HISTORY),
    ...installed('same', '1.0.0', HISTORY),
    ...installed('fresh', '0.1.0'),
    ...installed('none', '2.0.0'),
    ...installed('broken', '2.0.0', 'releases: "'),
    ...installed(
      'short',
      '3.0.0',
      `ancestor: 1.5.0\nreleases:\n  2.0.0: {changes: {known_issues: [Slow.]}}\n`,
    ),
    'old.deps': `_python: >=3.9\n${['net', 'same', 'gone', 'none', 'broken', 'short'].map((name) => `acme.${name}: 1.0.0\n`).join('')}`,
  });
const COMBINE = ['combine', '--collections', 'ansible_collections', '--from', 'old.deps'];

test('the porting guide names what it lacks, and goes on', async () => {
  const { stdout, stderr } = await distribution().ok(...COMBINE, '--porting-guide');
  expect(stdout.match(/(?<=Warning:\*\* ).*/g)).toEqual([
    'acme.broken: the versions after 1.0.0 up to 2.0.0 are missing, because its changelog cannot be read.',
    'acme.none: the versions after 1.0.0 up to 2.0.0 are missing, because it has no changelogs/changelog.yaml.',
    'acme.short: the versions after 1.0.0 up to 1.5.0 are missing, because its changelog starts after 1.5.0.',
    'acme.short: the versions after 2.0.0 up to 3.0.0 are missing, because its changelog ends at 2.0.0.',
  ]);
  expect(stderr).toContain('broken/changelogs/changelog.yaml:1:11:');
  expect(stdout).toContain('| acme.net | 1.0.0 | 2.0.0 |\n');
  expect(stdout).toMatch(/Added Collections[^#]*acme.fresh[^]*Removed Collections[^#]*acme.gone/);
  expect(stdout.slice(stdout.indexOf('## Breaking'))).toBe(
    '## Breaking Changes\n\n### acme.net\n\n- Broke. (v2.0.0)\n\n## Known Issues\n\n### acme.short\n\n- Slow. (v2.0.0)\n',
  );
});

test('a requirements.yml sets the new versions', async () => {
  const project = distribution().write({
    'new.yml': 'collections:\n  - {name: acme.net, version: "==1.1.0"}\n  - acme.same\n',
  });
  const document = parseDocument(
    (await project.ok(...COMBINE, '--to', 'new.yml', '--format', 'json')).stdout,
  );
  expect(document.sections).toEqual([
    {
      name: 'bugfixes',
      title: 'Bugfixes',
      groups: [{ subject: 'acme.net', entries: [{ text: 'Fixed.', version: '1.1.0' }] }],
    },
  ]);
  expect(document.collections.filter(({ change }) => change !== 'removed')).toMatchObject([
    { name: 'acme.net', change: 'upgraded', additions: [{ full_name: 'acme.net.vlan' }] },
    { name: 'acme.same', change: 'unchanged' },
  ]);
  expect((await project.ok(...COMBINE, '--to', 'new.yml')).stdout).toContain(
    '- acme.net.vlan - VLANs (v1.1.0)\n',
  );
});

test('an old pin of 0.0.0 asks for the whole changelog, wherever it starts', async () => {
  const project = distribution().write({
    'old.deps': 'acme.net: 0.0.0\n',
    'new.yml': 'acme.net: 2.0.0\n',
  });
  const { stdout, stderr } = await project.ok(...COMBINE, '--to', 'new.yml');
  expect(stdout).toContain('- Too old. (v1.0.0)\n');
  expect(stderr).toBe('');
});

test('a line that is no pin is refused', async () => {
  expect(
    await distribution()
      .write({ 'old.deps': 'acme.net: 1.0.0\n../up: 1\n' })
      .run(...COMBINE),
  ).toMatchObject({ status: 5, stderr: expect.stringContaining('old.deps:2:1:') });
});
