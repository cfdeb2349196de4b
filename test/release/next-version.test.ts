import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inFolder } from '../repositories.js';
import {
  collection,
  CONFIG,
  config,
  type Files,
  FIRST_RELEASE,
  fragments,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';

const AUTO = ['release', '--version', 'auto', '--summary', 'Words.', '--bump', '--tag'];
const entryIn = (section: string) => fragments({ '1-a.yml': `${section}: [Something.]` });
const npm = (version: string) => ({
  'package.json': JSON.stringify({ name: '@acme/widget', version }),
});
const history = (version: string) => ({
  [HISTORY]: FIRST_RELEASE.replace('1.0.0', `'${version}'`),
});
const PEP_440 = { [CONFIG]: config('is_other_project: true\npre_release_tag_re: never\n') };
const PLAIN = {
  [CONFIG]: config('is_other_project: true\nuse_semantic_versioning: true\n'),
  ...entryIn('bugfixes'),
};

function tagged(files: Files, ...tags: string[]) {
  const box = new Sandbox({ ...PLAIN, ...files }).commit();
  box.tag(...tags);
  return box;
}

async function next(box: Sandbox) {
  return JSON.parse((await box.ok('status', '--json')).stdout).next_version;
}

test.each<[Files, string[], string]>([
  [npm('1.4.2'), ['v1.4.2', 'v1.10.0', 'v1'], 'v1.10.1'],
  [npm('0.0.0-development'), ['1.4.2', 'v1.3.0'], '1.4.3'],
  [npm('1.4.2'), ['@acme/widget@1.4.2', 'other@7.0.0'], '@acme/widget@1.4.3'],
  [npm('1.4.2'), ['release-1.4.2', '2024.01.05'], 'release-1.4.3'],
  [npm('1.4.2'), ['stable/1.4.2', 'docs-9.0.0'], 'stable/1.4.3'],
  [npm('2.0.0'), ['v1.4.2'], 'v2.0.0'],
  [npm('2.0.0-rc.2'), ['v2.0.0-rc.1'], 'v2.0.0-rc.2'],
  [npm('2.0.0-dev'), ['v1.4.2'], 'v2.0.0'],
  [{ 'go.mod': 'module example.com/widget\n' }, ['v1.4'], 'v1.4.1'],
  [{ 'pyproject.toml': '[project]\ndynamic = ["version"]\n', ...npm('9.0.0') }, ['3.1.0'], '3.1.1'],
  [{ ...npm('1.4.2'), 'CHANGELOG.md': '# Log\n\n## 1.4.2\n\n- Old\n' }, [], '1.4.3'],
  [{}, [], '0.1.0'],
])('%j with the tags %j gets the tag %s', async (files, tags, tag) => {
  const box = tagged(files, ...tags);
  const version = await next(box);
  await box.ok(...AUTO);
  expect(box.git('describe', '--exact-match')).toBe(tag);
  expect(tag.endsWith(version)).toBe(true);
});

test.each([
  ['a release that never got its tag', ['1.4.2', '1.4.1']],
  ['numbers that started again', ['1.4.2', '1.0.0', '3.0.0', '2.0.0']],
  ['a backport on top', ['1.3.9', '1.3.8', '1.4.2']],
])('a changelog with %s goes on from the right version', async (_, versions) => {
  const releases = versions.map((version) => `## ${version}\n\n- Old\n`).join('\n');
  const box = tagged({ ...npm('1.4.2'), 'CHANGELOG.md': `# Log\n\n${releases}` }, 'v1.4.1');
  expect((await box.ok(...AUTO)).stdout).toContain('tagged v1.4.3');
  expect(await next(box.write(fragments({ 'b.yml': 'bugfixes: [More.]' })))).toBe('1.4.4');
});

test('a tag on another branch is no start, but its version is taken', async () => {
  const box = tagged(npm('1.4.2'), 'v1.4.2');
  box.branch('other');
  for (const tag of ['v1.4.3', 'v2.0.0']) box.commit().tag(tag);
  box.git('switch', '--quiet', 'main');
  expect(await next(box)).toBe('1.4.4');
});

test('a lone project in a subfolder starts from the tags, and one with a sibling leaves that its tag', async () => {
  const box = new Sandbox(inFolder('a', { ...PLAIN, ...npm('1.0.0'), [HISTORY]: '' })).commit();
  box.tag('v1.4.0');
  expect((await box.runWith({ cwd: 'a' }, 'status')).stdout).toContain('Next version: 1.4.1');
  box.write(inFolder('b', { ...PLAIN, ...npm('1.0.0') })).commit();
  expect((await box.runWith({ cwd: 'b' }, ...AUTO)).stdout).toContain('tagged 1.0.0');
  expect((await box.runWith({ cwd: 'a' }, ...AUTO)).stderr).toContain('"tag_template"');
});

test("a sibling's tags are not the package's own", async () => {
  const box = new Sandbox({
    ...inFolder('a', { ...PLAIN, ...npm('5.0.0') }),
    ...inFolder('b', { ...PLAIN, ...npm('1.0.0'), ...history('1.0.0') }),
  }).commit();
  for (const tag of ['1.0.1', '5.0.0']) box.tag(tag);
  const { status, stderr } = await box.runWith({ cwd: 'b' }, ...AUTO);
  expect([status, stderr]).toEqual([
    5,
    expect.stringMatching(/the tag 1.0.1 already exists.*"tag_template"/),
  ]);
  expect(stderr).not.toMatch(/tag -d|remove|delete/);
  expect((await box.runWith({ cwd: 'a' }, ...AUTO)).stdout).toContain('tagged 5.0.1');
});

test.each([
  ['1.2', 'bugfixes', '1.2.1'],
  ['1.2.0rc1', 'bugfixes', '1.2.0'],
  ['1.2.0.dev3', 'minor_changes', '1.2.0'],
  ['1.2.1-beta.2', 'minor_changes', '1.3.0'],
  ['1.2.0.post1', 'bugfixes', '1.2.1'],
  ['1.2.0.post1.dev0', 'bugfixes', '1.2.1'],
  ['1.2.0+local', 'bugfixes', '1.2.1'],
  ['1.2.3.4a1', 'bugfixes', '1.2.3.4'],
  ['2!1.2.0', 'breaking_changes', '2!2.0.0'],
])('by PEP 440, %s and %s give %s', async (latest, section, version) => {
  expect(await next(new Sandbox({ ...PEP_440, ...history(latest), ...entryIn(section) }))).toBe(
    version,
  );
});

test.each<[Files, RegExp]>([
  [
    npm('1.4'),
    /package.json:1:\d+: "1.4" is not a semantic version.*use_semantic_versioning: false/,
  ],
  [{ ...npm('2.1'), ...history('1.0.0') }, /"2.1" is not a semantic version/],
  [
    { 'pyproject.toml': '[project]\ndynamic = ["version"]\n', ...npm('9.0.0') },
    /pyproject.toml:1:1: .*--version/,
  ],
  [{ 'go.mod': 'module example.com/widget/v2\n' }, /go.mod:1:1: .*--version/],
  [{ 'setup.py': 'setup(version=find())\n' }, /setup.py:1:1: .*--version/],
])('no version is guessed for %j, and what is pending still shows', async (files, message) => {
  const box = new Sandbox({ ...PLAIN, ...files });
  expect(await box.run('release', '--version', 'auto')).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(message),
  });
  expect((await box.ok('notes', '--unreleased')).stdout).toContain('Something.');
});

test.each<[Files, boolean]>([
  [npm('1.2.3'), true],
  [npm('1.2'), false],
  [{ 'pyproject.toml': '[project]\nversion = "1.2.3"\n' }, false],
])('init picks the version scheme for %j', async (files, semantic) => {
  const box = new Sandbox(files);
  await box.ok('init', '.', '--is-other-project');
  expect(box.read(CONFIG)).toContain(`\nuse_semantic_versioning: ${semantic}\n`);
});

test('with nothing pending, auto touches no file and no tag', async () => {
  for (const box of [collection().commit().commit(), collection({ [HISTORY]: null }).commit()]) {
    const before = box.tree();
    expect((await box.ok('release', '--version', 'auto', '--bump', '--tag')).stdout).toContain(
      'Nothing is pending',
    );
    expect([box.tree(), box.git('tag'), await next(box)]).toEqual([before, '', null]);
  }
});

test('status, --unreleased and the release agree', async () => {
  const box = collection({
    [HISTORY]: `${FIRST_RELEASE.replace('release_summary: First.', 'bugfixes: [Again.]')}    fragments: [back.yml]\n  1.0.1: {}\n`,
    ...fragments({ 'back.yml': 'bugfixes: [Again.]\n' }),
    'plugins/modules/near.py': plugin('Near', '1.1.0'),
    'plugins/modules/far.py': plugin('Far', '2.18.0'),
  });
  const status = await box.ok('status', '--json');
  expect(status.stderr.match(/(?<=\[)[a-z-]+/g)).toEqual(['repeated-fragment', 'future-plugin']);
  const withoutVersions = (json: string) =>
    JSON.parse(json, (key, value) => (/^(?:version|level)$/.test(key) ? undefined : value));
  const { sections, additions } = withoutVersions(status.stdout);
  expect([sections.length, additions.length]).toEqual([1, 1]);
  expect(
    withoutVersions((await box.ok('notes', '--unreleased', '--format', 'json')).stdout).release,
  ).toMatchObject({
    sections,
    additions,
  });
  await box.ok('release', '--version', 'auto');
  expect(withoutVersions((await box.ok('notes', '--format', 'json')).stdout).release).toMatchObject(
    {
      sections,
      additions,
    },
  );
});

test('the config gives a section its place in the porting guide', async () => {
  const own =
    'section_levels: {api: major}\n  porting_sections: {old: deprecated_features, known_issues: none}';
  const box = collection({
    [CONFIG]: config(`sections: {api: API, old: Old, known_issues: Issues}\nfraglog:\n  ${own}\n`),
    ...fragments({ 'a.yml': 'api: [Changed.]\nold: [Fading.]\nknown_issues: [Slow.]\n' }),
  });
  expect((await box.ok('porting-guide', '--unreleased')).stdout).toMatch(
    /## Breaking Changes\n\n- Changed.\n\n## Deprecated Features\n\n- Fading.\n$/,
  );
});

describe('git as the user set it up', () => {
  function withHook(script: string, files: Files = {}) {
    const box = tagged({ ...npm('1.0.0'), ...files }).write({
      '.git/hooks/pre-commit': `#!/bin/sh\n${script}\n`,
    });
    fs.chmodSync(box.path('.git/hooks/pre-commit'), 0o755);
    return box;
  }

  test('a hook gets the variables that plain git gives it', async () => {
    const box = withHook('env | cut -d= -f1 | sort > .git/names');
    await box.ok(...AUTO);
    // simple-git always sets this one, here to what git does without it.
    const names = box.read('.git/names').replace('GIT_TEST_DISALLOW_ABBREVIATED_OPTIONS\n', '');
    box.commit();
    expect(names).toBe(box.read('.git/names'));
  });

  test('settings that simple-git would refuse reach a hook, and DEBUG prints none of them', () => {
    const box = withHook('git config --get-regexp "^(core.sshcommand|url\\.|acme\\.)" > .git/seen');
    const env = {
      DEBUG: '*',
      GIT_EDITOR: 'true',
      GIT_CONFIG_PARAMETERS: "'core.sshCommand'='ssh -4'",
      GIT_CONFIG_COUNT: '2',
      GIT_CONFIG_KEY_0: 'url.https://example.com/.insteadOf',
      GIT_CONFIG_VALUE_0: 'ex:',
      GIT_CONFIG_KEY_1: 'acme.Token',
      GIT_CONFIG_VALUE_1: 'secret',
    };
    const { status, stderr } = box.spawn({ env }, ...AUTO);
    expect([status, stderr.match(/secret|simple-git/)], stderr).toEqual([0, null]);
    expect(box.read('.git/seen')).toBe(
      'url.https://example.com/.insteadof ex:\nacme.token secret\ncore.sshcommand ssh -4\n',
    );
  });

  test('a hook that refuses without a word stops the tag', async () => {
    const box = withHook('exit 1');
    const tags = box.git('tag');
    expect((await box.run(...AUTO)).stderr).toContain('git commit failed');
    expect(box.git('tag')).toBe(tags);
  });

  test('GIT_DIR, GIT_WORK_TREE and settings reach git, from a subfolder too', async () => {
    const box = tagged({ ...npm('1.0.0'), 'src/a': '', '.gitignore': 'store\n' }, 'v1.0.0');
    fs.renameSync(box.path('.git'), box.path('store'));
    const env = {
      GIT_DIR: '../store',
      GIT_WORK_TREE: '..',
      GIT_CONFIG_PARAMETERS: "'user.name=Job'",
    };
    expect((await box.runWith({ cwd: 'src', env }, ...AUTO)).status).toBe(0);
    expect(box.git('--git-dir=store', 'log', '-1', '--format=%an', 'v1.0.1')).toBe('Job');
  });

  test("a formatter's work is shown, kept by the second run, and passes verify", async () => {
    const format = `grep -q '^[*] ' CHANGELOG.md || exit 0\nsed 's/^[*] /- /' CHANGELOG.md > .git/t; cat .git/t > CHANGELOG.md`;
    const box = withHook(`${format}\necho one; echo two; exit 1`, npm('2.0.0-rc.1'));
    expect(await box.run(...AUTO)).toMatchObject({
      status: 5,
      stderr: expect.stringMatching(/^one\ntwo\nerror: .*same command/),
    });
    expect((await box.ok(...AUTO)).stdout).toContain('tagged 2.0.0-rc.1');
    expect([box.git('status', '--porcelain'), (await box.ok('verify')).stdout]).toEqual(['', '']);
  });

  test('the next release takes up what a refused one left uncommitted', async () => {
    const box = withHook('exit 1');
    await box.run(...AUTO);
    const { stderr } = await box
      .write({ '.git/hooks/pre-commit': null, ...fragments({ 'b.yml': 'bugfixes: [More.]\n' }) })
      .ok(...AUTO);
    expect(stderr).toMatch(/release 1.0.0 was never committed.*\[uncommitted-release\]/);
    expect(box.git('status', '--porcelain')).toBe('');
  });

  test('a hook that changes words is not told to run again', async () => {
    const { stderr } = await withHook('echo Stamp >> CHANGELOG.md; exit 1').run(...AUTO);
    expect(stderr).toMatch(/changed the text of CHANGELOG.md.*leave those files alone/);
  });
});
