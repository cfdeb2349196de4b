// From `fraglog init` to a tagged release, as a new user would type it.
import { check } from 'prettier';
import { expect, test } from 'vitest';
import { CONFIG, type Files, fragments, HISTORY, Sandbox } from '../support.js';

const PAGE = 'https://github.com/acme/widget';

async function start(files: Files, tag?: string) {
  const project = new Sandbox(files).commit('Start');
  project.git('remote', 'add', 'origin', `${PAGE}.git`);
  if (tag) project.tag(tag);
  await project.ok('init');
  return project;
}

test.each([
  ['npm', 'package.json', '{\n  "name": "widget",\n  "version": "1.4.0"\n}\n'],
  ['Python', 'pyproject.toml', '[project]\nname = "widget"\nversion = "1.4.0"\n'],
  ['Rust', 'Cargo.toml', '[package]\nname = "widget"\nversion = "1.4.0"\n'],
  ['Go', 'go.mod', 'module github.com/acme/widget\n\ngo 1.22\n'],
])('a project of %s', async (_, manifest, text) => {
  const project = await start({ [manifest]: text }, 'v1.4.0');
  await project.ok(
    'new',
    '--section',
    'bugfixes',
    '--text',
    'Keep `--flag` in __init__.py: "as typed"',
    '--pr',
    '7',
  );
  await project.ok('new', '--section', 'feature', '--text', 'Add a *quiet* pump');
  await project.ok('lint', '--strict');
  expect((await project.ok('status')).stdout).toContain('Keep `--flag`');
  const pending = Object.keys(project.tree()).filter((name) => name.endsWith('.yml'));
  for (const name of pending)
    expect(await check(project.read(name), { parser: 'yaml' })).toBe(true);
  await project
    .commit()
    .ok('release', '--version', 'auto', '--bump', '--tag', '--strict', '--date', '2026-03-04');

  expect(project.git('tag', '--points-at', 'HEAD')).toBe('v1.5.0');
  expect(project.git('status', '--short')).toBe('');
  await project.ok('verify', 'v1.5.0');
  expect(project.read(manifest)).toBe(text.replace('1.4.0', '1.5.0'));
  expect(project.read('CHANGELOG.md')).toBe(`# Changelog

All notable changes to this project are listed here, the newest first.

<!-- markdownlint-disable MD013 MD024 -->

<!-- fraglog writes the releases from here -->

## [1.5.0] - 2026-03-04

### Added

- Add a _quiet_ pump

### Fixed

- Keep \`--flag\` in \\_\\_init\\_\\_.py: "as typed" ([#7](${PAGE}/pull/7))

[1.5.0]: ${PAGE}/compare/v1.4.0...v1.5.0

<!-- fraglog writes the releases up to here -->
`);
  for (const name of ['CHANGELOG.md', CONFIG, HISTORY]) {
    expect(await check(project.read(name), { filepath: name })).toBe(true);
    expect(project.read(name)).not.toMatch(/ansible|galaxy|collection/i);
  }
  expect(project.read(CONFIG)).toContain('title: widget');
});

test('breaking changes and removals ask for a major version, and fill the porting guide', async () => {
  const project = await start({}, 'v1.4.0');
  project.write(
    fragments({
      'a.yml':
        'breaking:\n  - Rates are in litres.\nremoved:\n  - The valve.\nfixed:\n  - A leak.\n',
    }),
  );
  expect((await project.ok('release', '--version', 'auto')).stdout).toContain('Released 2.0.0');
  const guide = (await project.ok('porting-guide')).stdout;
  expect(guide).toMatch(/Rates are in litres[^]*The valve/);
  expect(guide).not.toContain('A leak');
});

test('an existing changelog is continued in its own form', async () => {
  const old = '# History\n\n## v1.4.0 (2026-01-02)\n\n- Old words.\n';
  const project = await start({ 'HISTORY.md': old });
  await project.ok('new', '--section', 'fix', '--text', 'A leak');
  await project.ok('release', '--version', 'auto', '--date', '2026-03-04');
  expect(project.read('HISTORY.md')).toContain('## v1.4.1 (2026-03-04)\n\n### Fixed\n\n- A leak\n');
  expect(project.read('HISTORY.md').replace(/<!--[^]*-->\n\n/, '')).toBe(old);
});

test.each(['lint', 'status'])(
  "%s reports another tool's fragment in the fragments folder",
  async (command) => {
    const project = (await start({})).write(
      fragments({ '12.bugfix.md': 'Mend it.\n', 'README.md': 'How to.\n' }),
    );
    expect((await project.ok(command)).stderr).toMatch(
      /^changelogs\/fragments\/12\.bugfix\.md:1:1: warning: .*\[foreign-fragment\]\n$/,
    );
  },
);

test('in a workspace, each published package is set up, and one change may be for several', async () => {
  const json = JSON.stringify;
  const project = (
    await start({
      'package.json': json({ name: 'root', private: true }),
      'pnpm-workspace.yaml': 'packages:\n  - libs/*\n',
      'libs/a/package.json': json({ name: '@acme/a', version: '1.0.0' }),
      'libs/b/package.json': json({ name: '@acme/b', version: '2.0.0' }),
      'libs/site/package.json': json({ name: 'site', private: true }),
    })
  ).commit();
  expect(project.has(`libs/site/${CONFIG}`)).toBe(false);
  const flags = ['--section', 'fixed', '--text', 'Mend a leak'];
  expect((await project.run('new', ...flags)).stderr).toContain(
    'name one with --package: @acme/a and @acme/b',
  );
  expect(
    (await project.ok('new', ...flags, '--package', 'a', '@acme/b')).stdout.match(
      /^Wrote libs\/\w/gm,
    ),
  ).toEqual(['Wrote libs/a', 'Wrote libs/b']);
  project.commit().write({ 'libs/b/index.js': '' });
  expect((await project.ok('new', '--section', 'added', '--text', 'A pump')).stdout).toMatch(
    /^Wrote libs\/b/,
  );
});

test('a hurried first release needs no version, and its tag has the config', async () => {
  const project = await start({ 'go.mod': 'module example.com/widget\n' }, 'v1.4.0');
  await project.ok('new', '--section', 'added', '--text', 'A pump');
  expect((await project.ok('release', '--bump', '--tag')).stdout).not.toContain(
    'no file was bumped',
  );
  expect([project.git('describe'), project.git('status', '--short')]).toEqual(['v1.5.0', '']);
  expect((await project.ok('verify', '-v')).stderr).toBe('Release 1.5.0: no problems.\n');
});

test('a development version is not released as it is', async () => {
  const project = await start(
    { 'pyproject.toml': '[project]\nname = "widget"\nversion = "1.5.0.dev0"\n' },
    '1.4.0',
  );
  await project.ok('new', '--section', 'fixed', '--text', 'A leak');
  expect((await project.ok('release', '--bump')).stdout).toContain('Released 1.5.0:');
});

test('--bump says so where it finds nothing to write', async () => {
  const project = await start({ 'setup.py': 'setup(version=read())\n' }, 'v1.4.0');
  await project.ok('new', '--section', 'added', '--text', 'A pump');
  expect((await project.ok('release', '--bump')).stdout).toContain('no file was bumped');
});

test('a fragment that comes after the tag is added by the way that the messages give', async () => {
  const project = await start({}, 'v1.4.0');
  await project.ok('new', '--section', 'added', '--text', 'A pump');
  await project.ok('release', '--tag');
  await project.ok('new', '--section', 'fixed', '--text', 'A leak');
  expect((await project.run('release', '--version', '1.5.0', '--tag')).stderr).toContain(
    '"git tag --delete v1.5.0"',
  );
  project.git('tag', '--delete', 'v1.5.0');
  await project.ok('release', '--version', '1.5.0', '--tag');
  expect(project.git('show', 'v1.5.0:CHANGELOG.md')).toContain('A leak');
});

test('crates that share one version share one changelog', async () => {
  const project = await start({
    'Cargo.toml': '[workspace]\nmembers = ["a"]\n\n[workspace.package]\nversion = "1.4.0"\n',
    'a/Cargo.toml': '[package]\nname = "a"\nversion.workspace = true\n',
  });
  expect([project.has(CONFIG), project.has(`a/${CONFIG}`)]).toEqual([true, false]);
});

test('a workspace goes through a pre-release, and gains a package', async () => {
  const json = JSON.stringify;
  const project = (
    await start(
      {
        'package.json': json({ private: true, workspaces: ['libs/*'] }),
        'libs/a/package.json': json({ name: 'a', version: '1.0.0', dependencies: { b: '^1.0.0' } }),
        'libs/b/package.json': json({ name: 'b', version: '1.0.0' }),
      },
      'b@1.0.0',
    )
  ).commit();
  await project.ok('new', '--section', 'fixed', '--text', 'A leak', '--package', 'b');
  await project.ok('release', '--pre', 'beta', '--bump', '--tag');
  expect((await project.ok('release', '--bump', '--tag')).stderr).toContain(
    'run "fraglog release --version auto --bump --tag" in its folder:\n  b 1.0.1-beta.1, in libs/b',
  );
  expect((await project.runWith({ cwd: 'libs/b' }, 'release', '--bump', '--tag')).status).toBe(0);
  expect(JSON.parse(project.read('libs/a/package.json')).dependencies).toEqual({ b: '^1.0.0' });
  expect(project.git('log', '-1', '--format=%s')).toBe('Release b 1.0.1');
  await project.ok('lint-changelog-yaml', '--strict');

  await project.write({ 'libs/c/package.json': json({ name: 'c', version: '0.1.0' }) }).ok('init');
  project.commit().write({ 'libs/c/index.js': '' });
  expect((await project.run('check')).stdout).toContain(
    'fraglog new --package libs/c --section fixed',
  );
  await project.ok('init', '--github');
  for (const name of ['changelog', 'changelog-release', 'changelog-release-pr']) {
    expect(await check(project.read(`.github/workflows/${name}.yml`), { parser: 'yaml' })).toBe(
      true,
    );
  }
});

test('a fragment in Markdown alone is reported', async () => {
  const project = (await start({})).write(fragments({ 'leak.md': 'Mend the leak.\n' }));
  expect((await project.ok('lint')).stderr).toContain('[foreign-fragment]');
});
