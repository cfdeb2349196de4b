// What a release stores and announces, where antsibull-changelog does it in one particular way.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  fragments,
  HISTORY,
  plugin,
  type Sandbox,
} from '../support.js';

const RELEASE = ['release', '--date', '2025-03-01'];
const listAnnounced = (box: Sandbox) => box.read('CHANGELOG.rst').match(/(?<=^- acme\.net\.)\S+/gm);

test("a plugin without a description is stored with ''", async () => {
  const box = collection({ 'plugins/modules/vlan.py': 'DOCUMENTATION = "version_added: 1.1.0"\n' });
  await box.ok(...RELEASE, '--summary', 'Some.');
  expect(box.read(HISTORY)).toContain("- description: ''\n      name: vlan\n");
  expect((await box.ok('generate', '--refresh-plugins')).stdout).toBe(
    'Everything is up to date.\n',
  );
  await box.ok('verify');
});

test('trivial entries are never stored, even where the section has a title', async () => {
  const box = collection({
    [CONFIG]: config('sections: [[bugfixes, Bugfixes], [trivial, Chores]]\n'),
    [HISTORY]: 'releases:\n  1.0.0:\n    changes:\n      trivial: [Stored before.]\n',
    ...fragments({ '1-a.yml': 'trivial: [Tidy up.]' }),
  });
  expect((await box.ok('lint')).stderr).toMatch(/"trivial_section_name: null".*\[config-key\]/);
  await box.ok(...RELEASE);
  expect(box.read(HISTORY)).toContain('  1.1.0:\n    changes: {}\n    fragments:');
  expect(box.read('CHANGELOG.rst').match(/^- .*/gm)).toEqual(['- Stored before.']);
});

test('an empty section keeps its heading in the changelog, and has none in the notes', async () => {
  const box = collection(
    fragments({ '1-a.yml': "release_summary: ''\nminor_changes: []\nbugfixes: [Mend.]\n" }),
  );
  await box.ok(...RELEASE);
  expect(box.read(HISTORY)).toContain('minor_changes: []\n');
  expect(box.read('CHANGELOG.rst')).toContain(
    'Release Summary\n---------------\n\nMinor Changes\n-------------\n\nBugfixes\n--------\n\n- Mend.\n',
  );
  expect((await box.ok('notes')).stdout).not.toMatch(/Minor|Summary/);
  await box.write(fragments({ '2-b.yml': 'bugfixes: [Mend more.]' })).ok(...RELEASE);
  expect((await box.ok('generate')).stdout).toBe('Everything is up to date.\n');
});

test('a cumulative first release announces only its own plugins', async () => {
  const box = collection({
    [HISTORY]: null,
    'plugins/modules/early.py': plugin('Early', '0.3.0'),
    'plugins/modules/vlan.py': plugin('VLANs', '1.1.0'),
  });
  expect((await box.ok(...RELEASE, '--cumulative')).stderr).not.toContain('--cumulative');
  expect(listAnnounced(box)).toEqual(['vlan']);
});

test.each([
  ['auto', 'plugins/modules/[dt]*\n', ['tracked', 'vlan']],
  ['git', 'plugins/modules/[dt]*\n', ['tracked', 'vlan']],
  ['none', 'plugins/modules/[dt]*\n', ['draft', 'tracked', 'vlan']],
  ['auto', '*\n', ['draft', 'tracked', 'vlan']],
])('with vcs: %s and %j ignored, a release announces %j', async (vcs, ignored, announced) => {
  const box = collection({ 'plugins/modules/tracked.py': plugin('Tracked', '1.1.0') }).commit();
  box.git('rm', '--quiet', '--cached', CONFIG);
  box.write({
    [CONFIG]: config(`vcs: ${vcs}\n`),
    '.gitignore': ignored,
    'plugins/modules/draft.py': plugin('Draft', '1.1.0'),
    'plugins/modules/vlan.py': plugin('VLANs', '1.1.0'),
  });
  await box.ok(...RELEASE, '--summary', 'Some.');
  expect(listAnnounced(box)).toEqual(announced);
  await box.ok('verify');
});

test('sidecars count beside code, filter aliases by their link, and a role by JSON', async () => {
  const sidecar = 'DOCUMENTATION: {short_description: Does it, version_added: 1.1.0}\n';
  const main = { short_description: 'Set up', version_added: '1.1.0' };
  const box = collection({
    'plugins/modules/win_port.ps1': '',
    'plugins/modules/win_port.yml': sidecar,
    'plugins/modules/script.sh': '',
    'plugins/modules/script.yml': sidecar,
    'plugins/modules/lone.yml': sidecar,
    'plugins/modules/lone.yml.license': '',
    'plugins/lookup/lone.yml': sidecar,
    'plugins/filter/net.py':
      "class FilterModule:\n    def filters(self):\n        return {'to_cidr': f, 'cidr': f}\n",
    'plugins/filter/to_cidr.yml': sidecar,
    'roles/setup/meta/argument_specs.json': JSON.stringify(
      { argument_specs: { main } },
      null,
      '\t',
    ),
  });
  for (const name of ['cidr', 'unknown']) {
    fs.symlinkSync('to_cidr.yml', box.path(`plugins/filter/${name}.yml`));
  }
  await box.ok(...RELEASE);
  expect(listAnnounced(box)).toEqual(['cidr', 'to_cidr', 'script', 'win_port', 'setup']);
});

test('a lookup in a subfolder is released, and then passes every gate', async () => {
  const box = collection({ 'plugins/lookup/l2/ports.py': plugin('List ports', '1.1.0') });
  await box.ok(...RELEASE, '--summary', 'Ports.');
  expect(listAnnounced(box)).toEqual(['l2.ports']);
  for (const gate of ['verify', 'lint-changelog-yaml']) await box.ok(gate, '--strict');
});

test('a dot file that holds a fragment is warned of, and left', async () => {
  const box = collection(
    fragments({ '.1-a.yml': 'bugfixes: [Mend.]', '.gitkeep': '', '.yamllint': 'extends: default' }),
  );
  expect((await box.ok('lint')).stderr).toMatch(
    /^changelogs\/fragments\/\.1-a\.yml:1:1: warning: .*fragments\/1-a\.yml.*\[stray-fragment\]\n$/,
  );
  await box.ok(...RELEASE, '--summary', 'Nothing.');
  expect(box.has('changelogs/fragments/.1-a.yml')).toBe(true);
});

test('--commit is refused before anything changes, where git does not know the user', async () => {
  const box = collection(fragments({ '1-a.yml': 'bugfixes: [Mend.]' })).commit();
  box.git('config', 'user.useConfigOnly', 'true');
  box.git('config', '--unset', 'user.email');
  const before = box.tree();
  expect(await box.run(...RELEASE, '--commit')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('git does not know who you are'),
  });
  expect(box.tree()).toEqual(before);
});
