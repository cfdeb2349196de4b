import { expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  type Files,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  type Sandbox,
} from '../support.js';
import { FRAGMENT, problemsIn } from '../repositories.js';

async function released() {
  const project = collection(FRAGMENT);
  await project.ok('release', '--summary', 'Second.');
  return project;
}

async function verify(project: Sandbox, ...args: string[]) {
  const { status, stdout } = await project.run('verify', ...args);
  return [status, ...problemsIn(stdout)];
}

test('passes after a release, and changes nothing', async () => {
  const project = await released();
  const before = project.tree();
  expect(await verify(project, '--strict', 'v1.1.0')).toEqual([0]);
  expect(project.tree()).toEqual(before);
});

test('takes the last release where that did not bump the manifest, but not a backport', async () => {
  const project = await released();
  await project.ok('release', '--version', '1.2.0', '--summary', 'Third.', '--date', '2999-01-01');
  expect(await verify(project)).toEqual([3, 'galaxy.yml missing-release']);
  await project.ok(
    'release',
    '--version',
    '1.1.1',
    '--summary',
    'Old.',
    '--date',
    '2999-01-02',
    '--bump',
  );
  expect(await verify(project.write({ 'galaxy.yml': galaxy('1.1.1') }))).toEqual([0]);
});

test('warns of a plugin that waits for a later version', async () => {
  const project = (await released()).write({
    'plugins/modules/later.py': plugin('Later', '1.2.0'),
  });
  expect(await verify(project)).toEqual([0]);
  expect(await verify(project, '--strict')).toEqual([3, 'plugins/modules/later.py future-plugin']);
});

test.each<[string, Files, string]>([
  ['a version without a release', { 'galaxy.yml': galaxy('1.2.0') }, 'galaxy.yml missing-release'],
  ['an edited output', { 'CHANGELOG.md': 'Edited.\n' }, 'CHANGELOG.md stale-output'],
  ['a missing output', { 'CHANGELOG.rst': null }, 'CHANGELOG.rst stale-output'],
  [
    'a pending fragment',
    fragments({ '8-late.yml': 'bugfixes: [Late.]\n' }),
    'changelogs/fragments/8-late.yml pending-fragment',
  ],
  [
    'a stray fragment',
    { 'changelogs/8-late.yml': 'bugfixes: [Late.]\n' },
    'changelogs/8-late.yml stray-fragment',
  ],
  [
    'an unannounced plugin',
    { 'plugins/modules/vrf.py': plugin('VRFs', '1.1.0') },
    'plugins/modules/vrf.py unannounced-plugin',
  ],
])('refuses %s', async (_, files, problem) => {
  expect(await verify((await released()).write(files))).toEqual([3, problem]);
});

test('passes a pending fragment that is only trivial', async () => {
  const project = (await released()).write({
    'changelogs/fragments/8-ci.yml': 'trivial: [Tidy up.]\n',
  });
  expect(await verify(project)).toEqual([0]);
});

test('gaps in earlier releases are one warning, whose way out works', async () => {
  const project = (await released()).write({ 'galaxy.yml': galaxy('1.2.0') });
  await project.ok('release', '--summary', 'Later.');
  project.write({
    'plugins/modules/bond.py': plugin('Bonds', '1.0.1'),
    'plugins/modules/known.py': plugin('Known', '1.1.0'),
    'plugins/modules/vrf.py': plugin('VRFs', '1.1.0'),
    'changelogs/lint-ignore.txt': 'plugins/modules/known.py unannounced-plugin\n',
  });
  const { stderr } = await project.ok('verify');
  expect(stderr).toMatch(/^\S+ warning: .*2 plugins .*: bond \(1.0.1\), vrf \(1.1.0\);.*\n$/);
  const [, line, file] = /add "(.*)" to (\S+)/.exec(stderr)!;
  await project.write({ [file!]: `${line}\n` }).ok('verify', '--strict');
  project.write({ 'plugins/modules/skipped.py': plugin('Skipped', '1.1.5') });
  expect(await verify(project)).toEqual([3, 'plugins/modules/skipped.py unannounced-plugin']);
});

test('a plugin that was announced under a former name is announced', async () => {
  const project = collection({ 'plugins/modules/first.py': plugin('VRFs', '1.1.0') });
  await project.ok('release', '--summary', 'VRFs.');
  const routing = (collectionName: string) => ({
    'meta/runtime.yml': `plugin_routing:
  modules:
    first: {redirect: acme.net.second}
    second: {redirect: ${collectionName}.l3.third}
`,
  });
  project.write({
    'plugins/modules/first.py': null,
    'plugins/modules/l3/third.py': plugin('VRFs', '1.1.0'),
  });
  expect(await verify(project.write(routing('acme.net')))).toEqual([0]);
  expect((await verify(project.write(routing('acme.other'))))[0]).toBe(3);
});

test.each([
  [[true], '', 3],
  [[false, false, true, true], '', 3],
  [[], '', 0],
  [[true, true, false, false], '', 0],
  [[false], 'fraglog: {rules: {missing-summary: error}}\n', 3],
])(
  'no summary, after releases with one %j and the config %j, gives %i',
  async (had, more, code) => {
    const releases = had.map((hasSummary, index) => {
      const changes = hasSummary ? 'release_summary: Hello.' : `bugfixes: [Fix ${index}.]`;
      return `\n  0.${index + 1}.0: {release_date: '2020-01-01', changes: {${changes}}}`;
    });
    const history = `ancestor: null\nreleases:${releases.join('') || ' {}'}\n`;
    const project = collection({ ...FRAGMENT, [HISTORY]: history });
    await project.ok('release');
    project.write({ [CONFIG]: config(more) });
    const { status, stdout, stderr } = await project.run('verify');
    expect([status, problemsIn(stdout + stderr)]).toEqual([code, [`${HISTORY} missing-summary`]]);
  },
);

test("refuses a tag that is not the manifest's version", async () => {
  expect(await verify(await released(), '1.0.0')).toEqual([3, 'galaxy.yml missing-release']);
});

test('lints the release in the history', async () => {
  const project = await released();
  project.write({
    [HISTORY]: project.read(HISTORY).replace(/(?<=1\.1\.0:[^]*release_date: ).*/, 'January'),
  });
  expect(await verify(project)).toContain(`${HISTORY} history-date`);
});

test('names each pattern of build_ignore that drops the history, as ansible-galaxy matches them', async () => {
  const dropping = [
    'changelogs',
    'changelogs/*',
    '*.yaml',
    'change*',
    'changelogs/changelog.y[!x]ml',
  ];
  const harmless = [
    'changelogs/fragments',
    'changelog.yaml',
    '*.yml',
    'changelogs/',
    '{changelogs,docs}',
  ];
  const manifest = `${galaxy('1.1.0')}build_ignore: ${JSON.stringify([...dropping, ...harmless])}\n`;
  const { status, stdout } = await (
    await released()
  )
    .write({ 'galaxy.yml': manifest })
    .run('verify');
  expect(status).toBe(3);
  expect(
    Array.from(stdout.matchAll(/"(.+)" drops .*\[build-ignore\]/g), ([, pattern]) => pattern),
  ).toEqual(dropping);
});
