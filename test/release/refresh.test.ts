import { expect, test } from 'vitest';
import { collection, CONFIG, config, type Files, fragments, HISTORY, plugin } from '../support.js';

async function released(settings: string, files: Files = {}) {
  const project = collection({
    [CONFIG]: config(settings),
    ...fragments({ 'a.yml': 'bugfixes: [Apple., Tpyo.]', 'b.yml': 'minor_changes: [Banana.]' }),
    'plugins/modules/bond.py': plugin('Old words', '1.1.0'),
    'plugins/modules/vlan.py': plugin('Manage VLANs', '1.1.0'),
    ...files,
  });
  await project.ok('release', '--summary', 'Second.');
  project.write({ [HISTORY]: project.read(HISTORY).replace('- Apple.', '- Apple.  # checked') });
  return project;
}

test('a refresh of fragments changes only the lines that differ, and says what it dropped', async () => {
  const project = await released('keep_fragments: true\n');
  const before = project.read(HISTORY);
  project.write(fragments({ 'a.yml': 'bugfixes: [Apple., Typo.]', 'b.yml': null }));
  const { stderr } = await project.ok('generate', '--refresh-fragments');
  expect(project.read(HISTORY)).toBe(
    before
      .replace('Tpyo', 'Typo')
      .replace('      minor_changes:\n      - Banana.\n', '')
      .replace('    - b.yml\n', ''),
  );
  expect(stderr.match(/(?<=dropped )(?:"\w+|the fragment \S+\w)/g)).toEqual([
    'the fragment b.yml',
    '"Tpyo',
    '"Banana',
  ]);
});

test('archives serve a refresh, unless they are ruled out', async () => {
  const project = await released('archive_path_template: old/{version}\n');
  project.write({ 'old/1.1.0/b.yml': 'minor_changes: [Cherry.]' });
  expect(
    (await project.ok('generate', '--refresh-fragments', 'without-archives')).stderr,
  ).toContain('fragments are not refreshed');
  expect(project.read(HISTORY)).toContain('Banana');
  await project.ok('generate', '--refresh-fragments', '1.1.0');
  expect(project.read('CHANGELOG.rst')).toMatch(/Second\.[^]*Cherry/);
});

test('a fragment that no longer parses stops the refresh', async () => {
  const project = (await released('keep_fragments: true\nalways_refresh: true\n')).write(
    fragments({ 'b.yml': 'a: "b' }),
  );
  const before = project.tree();
  const { status, stderr } = await project.run('generate');
  expect([status, project.tree()]).toEqual([5, before]);
  expect(stderr).toContain('b.yml:1:4:');
});

test('a refresh of plugins takes new descriptions, and drops only what is gone', async () => {
  const project = await released('', {
    'playbooks/site.yml': '[]',
    ...fragments({ 'c.yml': 'add object.playbook: [{name: site, description: Run}]' }),
  });
  const before = project.read(HISTORY);
  project.write({
    'plugins/modules/bond.py': plugin('New words', '1.1.0'),
    'plugins/modules/vlan.py': null,
  });
  await project.ok('generate', '--refresh-plugins', 'prevent-removal');
  const reworded = before.replace('Old words', 'New words');
  expect(project.read(HISTORY)).toBe(reworded);
  expect((await project.ok('generate', '--refresh-plugins')).stderr).toContain(
    'dropped the module vlan',
  );
  expect(project.read(HISTORY)).toBe(
    reworded.replace(
      "    - description: Manage VLANs\n      name: vlan\n      namespace: ''\n",
      '',
    ),
  );
});

test('reformat rewrites in the configured style, keeps what is invalid, and says what it drops', async () => {
  const history = `releases:
  1.10.0: # big
    release_date: 2025-03-01
    fragments:
    changes: {bugfixes: [lost], bugfixes: [b, "a # b", {not: text}], odd: [kept]}
  1.9.0: {release_date: '2025-02-01'}
`;
  const project = collection({
    [CONFIG]: config('changelog_nice_yaml: true\nchangelog_sort: version\n'),
    [HISTORY]: history,
  });
  const { stderr } = await project.ok('reformat');
  expect(project.read(HISTORY)).toBe(`---
ancestor: null
releases:
  1.9.0:
    release_date: '2025-02-01'
  1.10.0:
    changes:
      bugfixes:
        - 'a # b'
        - b
        - not: text
      odd:
        - kept
    release_date: '2025-03-01'
`);
  expect(stderr.match(/\d+:\d+: warning: dropped.*(?= \[)/g)).toEqual([
    '2:11: warning: dropped the comment "# big"',
    '4:5: warning: dropped the empty "fragments"',
    '5:15: warning: dropped this "bugfixes", which a later one hides',
  ]);
});
