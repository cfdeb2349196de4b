// From `fraglog init` to a tagged release, as a new user would type it.
import { check } from 'prettier';
import { expect, test } from 'vitest';
import { CONFIG, type Files, fragments, HISTORY, Sandbox } from '../support.js';

const PAGE = 'https://github.com/acme/widget';

function start(files: Files, tag?: string) {
  const project = new Sandbox(files).commit('Start');
  project.git('remote', 'add', 'origin', `${PAGE}.git`);
  if (tag) project.git('tag', tag);
  project.ok('init');
  return project;
}

test.each([
  ['npm', 'package.json', '{\n  "name": "widget",\n  "version": "1.4.0"\n}\n'],
  ['Python', 'pyproject.toml', '[project]\nname = "widget"\nversion = "1.4.0"\n'],
  ['Rust', 'Cargo.toml', '[package]\nname = "widget"\nversion = "1.4.0"\n'],
  ['Go', 'go.mod', 'module github.com/acme/widget\n\ngo 1.22\n'],
])('a project of %s', async (_, manifest, text) => {
  const project = start({ [manifest]: text }, 'v1.4.0');
  project.ok(
    'new',
    '--section',
    'bugfixes',
    '--text',
    'Keep `--flag` in __init__.py: "as typed"',
    '--pr',
    '7',
  );
  project.ok('new', '--section', 'feature', '--text', 'Add a *quiet* pump');
  project.ok('lint', '--strict');
  expect(project.ok('status').stdout).toContain('Keep `--flag`');
  const pending = Object.keys(project.tree()).filter((name) => name.endsWith('.yml'));
  for (const name of pending)
    expect(await check(project.read(name), { parser: 'yaml' })).toBe(true);
  project
    .commit()
    .ok('release', '--version', 'auto', '--bump', '--tag', '--strict', '--date', '2026-03-04');

  expect(project.git('tag', '--points-at', 'HEAD')).toBe('v1.5.0');
  expect(project.git('status', '--short')).toBe('');
  project.ok('verify', 'v1.5.0');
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

test('breaking changes and removals ask for a major version, and fill the porting guide', () => {
  const project = start({}, 'v1.4.0');
  project.write(
    fragments({
      'a.yml':
        'breaking:\n  - Rates are in litres.\nremoved:\n  - The valve.\nfixed:\n  - A leak.\n',
    }),
  );
  expect(project.ok('release', '--version', 'auto').stdout).toContain('Released 2.0.0');
  const guide = project.ok('porting-guide').stdout;
  expect(guide).toMatch(/Rates are in litres[^]*The valve/);
  expect(guide).not.toContain('A leak');
});

test('an existing changelog is continued in its own form', () => {
  const old = '# History\n\n## v1.4.0 (2026-01-02)\n\n- Old words.\n';
  const project = start({ 'HISTORY.md': old });
  project.ok('new', '--section', 'fix', '--text', 'A leak');
  project.ok('release', '--version', 'auto', '--date', '2026-03-04');
  expect(project.read('HISTORY.md')).toContain('## v1.4.1 (2026-03-04)\n\n### Fixed\n\n- A leak\n');
  expect(project.read('HISTORY.md').replace(/<!--[^]*-->\n\n/, '')).toBe(old);
});

test.each(['lint', 'status'])(
  "%s reports another tool's fragment in the fragments folder",
  (command) => {
    const project = start({}).write(
      fragments({ '12.bugfix.md': 'Mend it.\n', 'README.md': 'How to.\n' }),
    );
    expect(project.ok(command).stderr).toMatch(
      /^changelogs\/fragments\/12\.bugfix\.md:1:1: warning: .*\[foreign-fragment\]\n$/,
    );
  },
);

test('in a workspace, each published package is set up, and one change may be for several', () => {
  const json = JSON.stringify;
  const project = start({
    'package.json': json({ name: 'root', private: true }),
    'pnpm-workspace.yaml': 'packages:\n  - libs/*\n',
    'libs/a/package.json': json({ name: '@acme/a', version: '1.0.0' }),
    'libs/b/package.json': json({ name: '@acme/b', version: '2.0.0' }),
    'libs/site/package.json': json({ name: 'site', private: true }),
  }).commit();
  expect(project.has(`libs/site/${CONFIG}`)).toBe(false);
  const flags = ['--section', 'fixed', '--text', 'Mend a leak'];
  expect(project.run('new', ...flags).stderr).toContain(
    'name one with --package: @acme/a and @acme/b',
  );
  expect(
    project.ok('new', ...flags, '--package', 'a', '@acme/b').stdout.match(/^Wrote libs\/\w/gm),
  ).toEqual(['Wrote libs/a', 'Wrote libs/b']);
  project.commit().write({ 'libs/b/index.js': '' });
  expect(project.ok('new', '--section', 'added', '--text', 'A pump').stdout).toMatch(
    /^Wrote libs\/b/,
  );
});
