import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { beforeAndAfter, BUMP, changelog, json, okIn, readAll } from '../plain-projects.js';
import { inFolder } from '../repositories.js';
import { fragments, Sandbox } from '../support.js';

const V = '«1.2.0¦2.0.0»';
const REGISTRY = 'registry+https://example.com/index';
const crate = (name: string, version: string, more = '') =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\n${more}\n`;
const member = (name: string, more = '') =>
  `[package]\nname = "${name}"\nversion.workspace = true\n${more}`;

const NPM_LOCK = json({
  name: 'widget',
  version: V,
  packages: { '': { name: 'widget', version: V }, 'node_modules/other': { version: '1.2.0' } },
});

const NPM_WORKSPACE = {
  'package.json': json({ workspaces: ['packages/*'], devDependencies: { '@acme/a': `~${V}` } }),
  'packages/a/package.json': json({ name: '@acme/a', version: V }),
  'packages/b/package.json': json({
    name: 'b',
    version: '1.2.0',
    dependencies: { '@acme/a': '^«1.0.0¦2.0.0»', other: '^1.2.0' },
    peerDependencies: { '@acme/a': '>=1' },
  }),
  'package-lock.json': json({
    version: '1.2.0',
    packages: {
      '': { devDependencies: { '@acme/a': `~${V}` } },
      'node_modules/other': { version: '1.2.0', dependencies: { '@acme/a': '^1.0.0' } },
      'packages/a': { name: '@acme/a', version: V },
      'packages/b': { version: '1.2.0', dependencies: { '@acme/a': '^«1.0.0¦2.0.0»' } },
    },
    dependencies: { b: { version: 'file:packages/b', requires: { '@acme/a': '^«1.0.0¦2.0.0»' } } },
  }),
};

const CARGO_WORKSPACE = {
  'Cargo.toml': `[workspace]
members = ["crates/*"]
exclude = ["crates/out"]
[workspace.package]
version = "${V}" # all
[workspace.dependencies]
a = { path = "crates/a", version = "«1.2¦2.0.0»" }
c = { path = "crates/c", version = "1.2" }
`,
  'crates/a/Cargo.toml': member('a', '[dependencies]\ninner = { path = "../../inner" }\n'),
  'inner/Cargo.toml': '[package]\nname = "inner"\nversion = { workspace = true }\n',
  'crates/out/Cargo.toml': member('out'),
  'crates/c/Cargo.toml': `[package]
name = "c"
version = "1.2.0"
[dependencies]
renamed = { package = "a", version = '=${V}', path = "../a/" }
published = { package = "a", version = "1.2.0" }
[target.'cfg(unix)'.dev-dependencies.inner]
path = "../../inner"
version = "«>=1, <2¦2.0.0»"
[build-dependencies]
inner.path = "../../inner"
inner.version = ">= 1.0"
`,
  'Cargo.lock':
    crate('a', V) +
    crate('a', '1.2.0', `source = "${REGISTRY}"\n`) +
    crate('c', '1.2.0', `dependencies = [\n "a ${V}",\n "a 1.2.0 (${REGISTRY})",\n]\n`) +
    crate('inner', V) +
    crate('out', '1.2.0'),
};

const CASES: [string, string, Record<string, string>][] = [
  [
    'npm, with a BOM and CRLF',
    '.',
    {
      'package.json': json({ name: 'widget', version: V }),
      'package-lock.json': `\uFEFF${NPM_LOCK.replaceAll('\n', '\r\n')}`,
      'npm-shrinkwrap.json': NPM_LOCK.trim(),
    },
  ],
  ['an npm workspace', 'packages/a', NPM_WORKSPACE],
  [
    'a folder that its workspace leaves out',
    'packages/a',
    {
      'package.json': json({ workspaces: ['packages/*', '!packages/a'] }),
      'packages/a/package.json': json({ name: 'a', version: V }),
      'packages/b/package.json': json({ name: 'b', dependencies: { a: '^1.2.0' } }),
    },
  ],
  [
    'a pnpm workspace, in which only linked siblings follow',
    'a',
    {
      'pnpm-workspace.yaml': 'packages: [a, b, c]\n',
      'a/package.json': json({ name: 'a', version: V }),
      'b/package.json': json({ name: 'b', dependencies: { a: `workspace:^${V}` } }),
      'c/package.json': json({ name: 'c', dependencies: { a: '^1.2.0' } }),
      'pnpm-lock.yaml': `lockfileVersion: '9.0'

importers:

  a: {}

  b:
    dependencies:
      a:
        specifier: workspace:^${V}
        version: link:../a

  c:
    dependencies:
      a:
        specifier: ^1.2.0
        version: 1.2.0

packages:

  a@1.2.0:
    resolution: {integrity: none}
`,
    },
  ],
  [
    'a crate whose new version a dependency of its name has too',
    '.',
    {
      'Cargo.toml': `[package]\ndescription = """\nversion = "1.2.0"\n"""\nname = "a"\n"version" = "${V}"\n`,
      'Cargo.lock':
        crate('a', V, `dependencies = ["a 2.0.0«¦ (${REGISTRY})»"]\n`) +
        crate('a', '2.0.0', `source = "${REGISTRY}"\n`),
    },
  ],
  ['the root of a Cargo workspace', '.', CARGO_WORKSPACE],
  ['a crate that inherits its version', 'crates/a', CARGO_WORKSPACE],
  [
    'a crate with a version of its own',
    'a',
    {
      'Cargo.toml': '[workspace]\nmembers = ["a", "b"]\npackage.version = "1.2.0"\n',
      'a/Cargo.toml': `[package]\nname = "a"\nversion = "${V}"\n`,
      'b/Cargo.toml': member('b', `[dependencies]\na = { path = "../a", version = "~${V}" }\n`),
      'Cargo.lock': crate('a', V) + crate('b', '1.2.0'),
    },
  ],
  [
    'a uv workspace',
    'libs/a',
    {
      'pyproject.toml': '[tool.uv.workspace]\nmembers = ["libs/*"]\n',
      'libs/a/pyproject.toml': `[project]\nname = "My_Widget"\nversion = "${V}"\n`,
      'uv.lock':
        crate('my-widget', V, 'source = { editable = "libs/a" }\n') +
        crate('other', '1.2.0', 'source = { editable = "libs/b" }\n'),
    },
  ],
];

describe.each(CASES)('--bump in %s', (_, folder, files) => {
  const { before, after } = beforeAndAfter(files);
  const start = () => new Sandbox({ ...before, ...inFolder(folder, changelog()) }).commit();

  test('changes the version and no other byte, and a second run commits all of it', async () => {
    const box = start().write({ '.git/hooks/pre-commit': '#!/bin/sh\nexit 1\n' });
    fs.chmodSync(box.path('.git/hooks/pre-commit'), 0o755);
    expect((await box.runWith({ cwd: folder }, ...BUMP, '2.0.0', '--tag')).status).toBe(5);
    expect(readAll(box, after)).toEqual(after);

    box.write({ '.git/hooks/pre-commit': null }).git('reset', '--quiet');
    await okIn(box, folder, ...BUMP, 'auto', '--tag');
    expect([readAll(box, after), box.git('status', '--porcelain')]).toEqual([after, '']);
    expect((await okIn(box, folder, 'verify')).stdout).toBe('');
  });
});

test('a run that was killed after any file is finished by the next', async () => {
  const { before, after } = beforeAndAfter(NPM_WORKSPACE);
  const start = () => new Sandbox({ ...before, ...inFolder('packages/a', changelog()) });
  const box = start();
  const { stdout } = await okIn(box, 'packages/a', ...BUMP, '2.0.0', '--dry-run');
  expect(readAll(box, before)).toEqual(before);
  const order = stdout.match(/(?<=^\+\+\+ b\/).*\.json$/gm)!;
  expect(order).toHaveLength(4);
  for (let done = 1; done <= order.length; done++) {
    const killed = start();
    for (const shown of order.slice(0, done)) {
      const name = path.relative(box.root, path.resolve(box.path('packages/a'), shown));
      killed.write({ [name]: after[name.replaceAll(path.sep, '/')]! });
    }
    await okIn(killed, 'packages/a', ...BUMP, '2.0.0');
    expect(readAll(killed, after)).toEqual(after);
  }
});

test.each([
  [
    '2.0.0',
    ['«1.2.0¦2.0.0»', '«^1¦^2.0.0»', '«1.x¦^2.0.0»', '«1.2.x¦~2.0.0»', '«>=1 <2¦^2.0.0»'],
    ['^0.9 || ^1«¦ || ^2.0.0»', `workspace:${V}`, '*', '>=1.0.0', '^0.9.0', 'latest', 'file:../a'],
  ],
  [
    '1.3.0',
    ['^1.2.0', '~«1.2.0¦1.3.0»'],
    ['workspace:^', 'workspace:*', 'catalog:', 'npm:a@1.2.0'],
  ],
  ['1.3.0-rc.1', ['^1.2.0«¦ || 1.3.0-rc.1»', '~«1.2.0¦1.3.0-rc.1»'], ['*', 'workspace:~']],
])("%s changes only the siblings' ranges that it would break", async (version, ...lists) => {
  const siblings = lists
    .flat()
    .map((a, index) => [`p/${index}/package.json`, json({ optionalDependencies: { a } })]);
  const { before, after } = beforeAndAfter(Object.fromEntries(siblings));
  const box = new Sandbox({
    ...before,
    'package.json': json({ workspaces: { packages: ['p/*'] } }),
    ...inFolder('p/a', { ...changelog(), 'package.json': json({ name: 'a', version: '1.2.0' }) }),
  });
  await okIn(box, 'p/a', ...BUMP, version);
  expect(readAll(box, after)).toEqual(after);
});

test("a sibling's own unfinished work stays out of the commit", async () => {
  const sibling = { name: 'b', dependencies: { '@acme/a': '^1.0.0' } };
  const box = new Sandbox({
    ...beforeAndAfter(NPM_WORKSPACE).before,
    ...inFolder('packages/a', changelog()),
  }).commit();
  await okIn(
    box.write({ 'packages/b/package.json': json(sibling) }),
    'packages/a',
    ...BUMP,
    '1.2.1',
    '--commit',
  );
  expect(box.git('status', '--porcelain')).toBe(' M packages/b/package.json');
});

test('nothing is written through a link that leads out of the workspace', async () => {
  const { before } = beforeAndAfter(NPM_WORKSPACE);
  const outside = new Sandbox(before);
  const untouched = outside.tree();
  const box = new Sandbox({ ...before, ...inFolder('packages/a', changelog()) });
  fs.symlinkSync(outside.path('packages/b'), box.path('packages/linked'));
  fs.symlinkSync(outside.path('package-lock.json'), box.path('npm-shrinkwrap.json'));
  expect((await box.runWith({ cwd: 'packages/a' }, ...BUMP, '2.0.0')).stderr).toMatch(
    /npm-shrinkwrap.json:1:1: this path leads out/,
  );
  fs.unlinkSync(box.path('npm-shrinkwrap.json'));
  await okIn(box, 'packages/a', ...BUMP, '2.0.0');
  expect(outside.tree()).toEqual(untouched);
});

test('a workspace above the repository is not its own', async () => {
  const box = new Sandbox({
    ...beforeAndAfter(CARGO_WORKSPACE).before,
    ...inFolder('crates/a', changelog()),
  });
  box.git('init', '--quiet', 'crates/a');
  expect((await box.runWith({ cwd: 'crates/a' }, 'release')).stderr).toContain(
    'no version to be read',
  );
});

test('a lock file in conflict stops the release before anything is written', async () => {
  const box = new Sandbox({
    ...changelog(),
    'package.json': json({ version: '1.0.0' }),
    'package-lock.json': '{\n<<<<<<< ours\n}\n',
  });
  const before = box.tree();
  expect((await box.run(...BUMP, '2.0.0')).stderr).toContain('package-lock.json:2:1: invalid JSON');
  expect(box.tree()).toEqual(before);
});

test('uv.lock gets the version as uv writes it', async () => {
  const lock = (version: string) => crate('a', version, 'source = { virtual = "." }\n');
  const box = new Sandbox({
    ...changelog('', false),
    'pyproject.toml': '[project]\nname = "A"\nversion = "1.0"\n',
    'uv.lock': lock('1.0'),
  });
  await box.ok(...BUMP, '2024.01-rc.1+a-b');
  expect(box.read('uv.lock')).toBe(lock('2024.1rc1+a.b'));
});

describe('version_files', () => {
  test('are all that changes where tags state the version, release after release', async () => {
    const { before, after } = beforeAndAfter({
      'pyproject.toml': '[project]\nname = "a"\ndynamic = ["version"]\n',
      VERSION: '11.2.0 1.2.0.1 1.2.0rc1 1.2.01\na-«1.2.0¦1.2.2».tar.gz\n',
      'a.py': 'min_version = "0.1"\r\nversion = "«0.0.0¦1.2.2»"\r\n',
      'README.md': 'Get a@«1.2.0¦1.2.2». Or `a@«1.2.0¦1.2.2»`, with b@1.2.0.',
    });
    const list = `VERSION, {file: a.py, template: 'version = "{version}"'}, {file: README.md, template: 'a@{version}'}`;
    const box = new Sandbox({
      ...before,
      ...changelog(`version_files: [${list}]`, false),
    }).commit();
    box.tag('v1.2.0');
    await box.ok(...BUMP, 'auto', '--tag');
    await box.write(fragments({ 'b.yml': 'bugfixes: [More.]\n' })).ok(...BUMP, 'auto');
    await box.ok(...BUMP, 'auto', '--tag');
    expect([readAll(box, after), box.git('status', '--porcelain')]).toEqual([after, '']);
  });

  test('may name the manifest for a second place in it', async () => {
    const { before, after } = beforeAndAfter({
      'package.json': json({ version: V, image: `widget:${V}` }),
    });
    const own = "version_files: [{file: package.json, template: 'widget:{version}'}]";
    const box = new Sandbox({ ...before, ...changelog(own) });
    await box.ok(...BUMP, '2.0.0');
    expect(readAll(box, after)).toEqual(after);
  });

  test.each([
    ['mixed line ends', 'pump\\nv: {version}\\n', `a\r\npump\nv: ${V}\nb\r\nv: 3.0\r\n`],
    ['blanks at the ends of lines', 'pump\\nv: {version}\\n', `pump \nv: ${V}\t\nv: 3.0\n`],
    ['a line break first', '\\nv: {version}', `a\r\n  v: 3.0\nv: ${V}\n`],
  ])('a template of several lines fits with %s', async (_name, template, text) => {
    const { before, after } = beforeAndAfter({ 'package.json': json({ version: V }), chart: text });
    const own = `version_files: [{file: chart, template: "${template}"}]`;
    const box = new Sandbox({ ...before, ...changelog(own) });
    await box.ok(...BUMP, '2.0.0');
    expect(readAll(box, after)).toEqual(after);
  });

  test.each([
    [
      'twice',
      /config.yaml:\d+:\d+: twice contains 1.2.0 2 times, on line 1 and 2; say where the version is/,
    ],
    ['other', /other does not contain 1.2.0/],
    ['missing', /missing does not exist/],
    ['../outside', /leads out of the project/],
    ["{file: other, template: 'v={version}'}", /different versions .* on line 1 and 2/],
    ["{file: other, template: 'w={version}'}", /has no version in the form/],
    ["{file: other, template: 'v='}", /must contain \{version\} once/],
    ['{path: other}', /must be a path, or a mapping with file and template/],
  ])('%s is refused, and nothing changes', async (item, message) => {
    const box = new Sandbox({
      ...changelog(`version_files: [${item}]`),
      'package.json': json({ version: '1.2.0' }),
      twice: '1.2.0\n1.2.0\n',
      other: 'v=3.0\nv=4.0\n',
    });
    const before = box.tree();
    expect(await box.run(...BUMP, '2.0.0')).toMatchObject({
      status: 5,
      stderr: expect.stringMatching(message),
    });
    expect(box.tree()).toEqual(before);
  });
});

test('the commit message is a setting', async () => {
  const box = new Sandbox({
    ...changelog("commit_message: 'chore({name}): {version} as {tag} {other}'"),
    'go.mod': '// Ours.\nmodule "example.com/acme/widget/v2" // Here.\n',
  }).commit();
  await box.ok(...BUMP, '2.1.0', '--commit');
  expect(box.git('log', '-1', '--format=%s')).toBe('chore(widget): 2.1.0 as v2.1.0 {other}');
});
