import { expect, test } from 'vitest';
import { collection, CONFIG, config, fragments, galaxy, HISTORY, Sandbox } from '../support.js';

const RELEASES = `ancestor: 0.9.0
releases:
  1.0.0-a1: {changes: {release_summary: Alpha., bugfixes: [Early.]}}
  1.0.0:
    changes: {release_summary: Final., bugfixes: [Late.], breaking_changes: [vlan - gone.]}
    modules: [{name: bond, namespace: net, description: Bonds}]
  1.1.0-b1: {changes: {bugfixes: [One.]}}
  1.1.0-b2: {changes: {bugfixes: [Two.]}}
`;
const outputs = (lines: string) =>
  `title: Acme_Net\nchanges_file: changelog.yaml\nchanges_format: combined\noutput:\n${lines}`;

test('a final release absorbs its pre-releases, and later ones stand alone', async () => {
  const project = collection({ [HISTORY]: RELEASES });
  await project.ok('generate');
  const text = project.read('CHANGELOG.rst');
  expect(text.match(/^(?:v\d.*|- .*|\w+\.|This.*)$/gm)).toEqual([
    'This changelog describes changes after version 0.9.0.',
    ...['v1.1.0-b2', '- Two.', 'v1.1.0-b1', '- One.'],
    ...['v1.0.0', 'Final.', '- vlan - gone.', '- Early.', '- Late.', '- acme.net.net.bond - Bonds'],
  ]);
});

test('VERSION, --only-latest and --output write one part to one file', async () => {
  const project = collection({ [HISTORY]: RELEASES });
  await project.ok('generate', '1.1.0-b1', '--only-latest', '--output', 'out/a.md');
  await project.ok(
    'generate',
    '--only-latest',
    '--output',
    'b.txt',
    '--output-format',
    'md',
    '--output-no-section-ids',
  );
  expect(project.read('out/a.md')).toBe('<a id="bugfixes"></a>\n## Bugfixes\n\n* One\\.\n');
  expect(project.read('b.txt')).toBe('## Bugfixes\n\n* Two\\.\n');
  await project.ok('generate', '--output-format', 'md');
  expect([project.has('CHANGELOG.md'), project.has('CHANGELOG.rst')]).toEqual([true, false]);
});

test('each output has its own name, title and tables of contents', async () => {
  const options =
    'filename_version_depth: 1, title_version_depth: 2, global_toc_depth: 1, per_release_toc: true, per_release_toc_depth: 1';
  const project = collection({
    [HISTORY]: RELEASES,
    [CONFIG]: outputs(
      `- {file: v%s.rst, format: rst, ${options}}\n- {file: v%s.md, format: md, ${options}}\n- {file: bare.rst, format: rst, global_toc: false}\n`,
    ),
  });
  await project.ok('generate', '1.0.0');
  expect(project.read('v1.rst')).toMatch(
    /^=+\nAcme\\_Net 1.0 Release Notes\n=+\n\n.. contents:: Topics\n {2}:depth: 1\n[^]*\n======\n\n.. contents::\n {2}:local:\n {2}:depth: 1\n/,
  );
  expect(project.read('v1.md').match(/(?<=href="#)[^"]+/g)).toEqual([
    'v1-0-0',
    'release-summary',
    'breaking-changes--porting-guide',
    'bugfixes',
    'new-modules',
  ]);
  expect(project.read('bare.rst')).not.toContain('contents');
});

test.each([
  [[], '', 'acme.net.net.bond'],
  [[], 'type: flatmap\n', 'acme.net.bond'],
  [['--no-collection-flatmap'], 'type: flatmap\n', 'acme.net.net.bond'],
  [
    ['--collection-flatmap', 'yes', '--collection-namespace', 'x', '--collection-name', 'y'],
    '',
    'x.y.bond',
  ],
  [
    [
      '--collection-flatmap',
      '1.0.0',
      '--use-ansible-doc',
      '--reload-plugins',
      '--ansible-doc-bin',
      'none',
      '-vv',
    ],
    '',
    'acme.net.bond',
  ],
])('with %j and %j in galaxy.yml, a module is named %s', async (flags, type, name) => {
  const project = collection({ [HISTORY]: RELEASES, 'galaxy.yml': galaxy('1.0.0') + type });
  await project.ok('generate', ...flags);
  expect(project.read('CHANGELOG.rst')).toContain(`\n- ${name} - Bonds\n`);
});

test('--is-collection stands in for galaxy.yml, from any subfolder', async () => {
  const project = new Sandbox({
    [CONFIG]: config('use_fqcn: false\n'),
    [HISTORY]: RELEASES,
    'a/b/c': '',
  });
  expect((await project.runWith({ cwd: 'a/b' }, 'generate')).status).toBe(5);
  expect(
    (await project.runWith({ cwd: 'a/b' }, 'generate', '--is-collection', 'true')).stdout,
  ).toContain('created ../../CHANGELOG.rst');
});

test('no release at all is exit 5', async () => {
  expect(await collection({ [HISTORY]: 'releases: {}\n' }).run('generate')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('no release'),
  });
});

test('clean Markdown has plain links to its headings', async () => {
  const project = collection({
    [HISTORY]: RELEASES,
    [CONFIG]: config('fraglog: {markdown_style: clean}\n'),
  });
  await project.ok('generate');
  expect(project.read('CHANGELOG.md')).toContain(
    '- [v1.1.0-b1](#v110-b1)\n    - [Bugfixes](#bugfixes-1)\n',
  );
  expect(project.read('CHANGELOG.md')).not.toMatch(/[\\<]/);
});

test('a porting guide is written only when asked for, per release, in the format of its name', async () => {
  const project = collection({
    [HISTORY]: RELEASES,
    ...fragments({ 'a.yml': 'known_issues: [Slow.]\nbugfixes: [Hidden.]' }),
  });
  await project.ok('generate');
  expect(Object.keys(project.tree()).filter((name) => !name.includes('/'))).toEqual([
    'CHANGELOG.md',
    'CHANGELOG.rst',
    'galaxy.yml',
  ]);
  await project.ok('generate', '--porting-guide', 'docs/guide.rst');
  expect(project.read('docs/guide.rst')).toContain(
    'Breaking Changes\n----------------\n\nvlan\n~~~~\n\n- vlan - gone.\n',
  );
  await project.write({ [CONFIG]: config('fraglog: {porting_guide: GUIDE.md}\n') }).ok('release');
  expect(project.read('GUIDE.md').match(/^(?:## .*|- \w.*)$/gm)).toEqual([
    '## v1.1.0',
    '- Slow.',
    '## v1.0.0',
    '- vlan - gone.',
  ]);
  expect((await project.run('generate', '--porting-guide', 'guide.txt')).status).toBe(5);
});

test('Markdown fragments are stored as RST, and read back as they were written', async () => {
  const entry = 'vlan - keep `tag`, see [the docs](https://example.com/a_b).';
  const project = collection({
    [CONFIG]: config('fraglog: {fragment_markup: md}\n'),
    ...fragments({ 'a.yml': `bugfixes:\n  - ${entry}\n` }),
  });
  await project.ok('release');
  expect(project.read(HISTORY)).toContain(
    '- vlan - keep ``tag``, see `the docs <https://example.com/a_b>`__.\n',
  );
  expect((await project.ok('notes')).stdout).toContain(`\n- ${entry}\n`);
});
