import { describe, expect, test } from 'vitest';
import { FraglogError } from '../../src/base/failure.js';
import { relativePath } from '../../src/files/paths.js';
import { openProject } from '../../src/loader/open-project.js';
import { listPackageRoots } from '../../src/project/packages/listed-packages.js';
import { findWorkspacePackages } from '../../src/project/packages/workspaces.js';
import { BUMP, changelog, json, npmPackage, okIn } from '../plain-projects.js';
import { inFolder } from '../repositories.js';
import { CONFIG, type Files, Sandbox } from '../support.js';

const named = (...folders: string[]) =>
  Object.fromEntries(folders.map((folder) => [`${folder}/package.json`, '{}']));
const crate = (name: string, more = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;

test.each<[string, Files, string[]]>([
  [
    'npm',
    {
      'package.json': json({ workspaces: ['./p/*/', '!p/{b,c}', 'p/c', 'tool', 'gone', '../*'] }),
      'p/a/package.json': json({ name: '@acme/a', private: true }),
      'p/empty/README': '',
      ...named('p/b', 'p/c', 'p/c/deep', 'p/.hidden', 'p/target', 'tool'),
    },
    ['p/a @acme/a private', 'p/c c', 'p/target target', 'tool tool'],
  ],
  [
    'Yarn',
    {
      'package.json': json({ workspaces: { packages: ['p/**'] } }),
      ...named('p/a', 'p/a/node_modules/x', 'p/a/target/x', 'p/group/b'),
    },
    ['p/a a', 'p/group/b b'],
  ],
  [
    'pnpm',
    {
      'pnpm-workspace.yaml': "packages:\n  - '!**/test/**'\n  - 'p/**'\n",
      ...named('.', 'p/a', 'p/a/test', 'p/a/test/x'),
    },
    ['p/a a'],
  ],
  [
    'Cargo',
    {
      'Cargo.toml': `${crate('top')}[workspace]\nmembers = ["c/*"]\nexclude = ["c/out"]\npackage.publish = false\n`,
      'c/a/Cargo.toml': crate(
        'a',
        'publish.workspace = true\n[dependencies]\nx.path = "../../x"\n',
      ),
      'c/b/Cargo.toml': crate('b', 'publish = []\n'),
      'c/out/Cargo.toml': crate('out'),
      'x/Cargo.toml': crate('x'),
    },
    [' top', 'c/a a private', 'c/b b private', 'x x'],
  ],
  ['no workspace', { 'Cargo.toml': crate('top'), ...named('.', 'p/a') }, []],
])('the packages of %s', (_, files, expected) => {
  const { root } = new Sandbox(files);
  const found = findWorkspacePackages(root).map(
    ({ folder, name, isPrivate }) =>
      `${relativePath(root, folder)} ${name}${isPrivate ? ' private' : ''}`,
  );
  expect(found).toEqual(expected);
});

describe('the packages that a config lists', () => {
  function list(setting: string) {
    const { root } = new Sandbox({
      ...changelog(`packages: ${setting}`),
      ...inFolder('p/a', changelog()),
      ...inFolder('p/b', changelog()),
      ...named('p/bare'),
    });
    try {
      return listPackageRoots(openProject({ cwd: root })).map((to) => relativePath(root, to));
    } catch (error) {
      if (error instanceof FraglogError) return error.problems[0]?.message;
      throw error;
    }
  }

  test.each([
    ['[]', []],
    ['[p/b/, p/*, apps/*]', ['p/a', 'p/b']],
    ["[., p/*, '!p/a']", ['', 'p/b']],
    ['[p/bare]', expect.stringContaining(`"p/bare" has no ${CONFIG}`)],
    ['[p/typo]', expect.stringContaining('there is no folder "p/typo"')],
    ['[q/*]', expect.stringContaining('none of these folders')],
    ['[../*]', expect.stringContaining('leads out')],
  ])('%s', (setting, expected) => expect(list(setting)).toEqual(expected));
});

describe("a package's tag", () => {
  const workspace = (...names: string[]): Files =>
    Object.assign(
      { 'package.json': json({ private: true, version: '1.0.0', workspaces: ['p/*'] }) },
      ...names.map((name, at) => npmPackage(`p/${'ab'[at]}`, { name, version: '1.0.0' })),
    );
  const goModule = (folder: string) =>
    inFolder(folder, { ...changelog(), 'go.mod': `module example.com/x/${folder}\n` });
  const sharedCrates = {
    'Cargo.toml': '[workspace]\nmembers = ["p/*"]\npackage.version = "1.0.0"\n',
    ...inFolder('p/a', {
      ...changelog(),
      'Cargo.toml': '[package]\nname = "one"\nversion.workspace = true\n',
    }),
    'p/b/Cargo.toml': '[package]\nname = "two"\nversion.workspace = true\n',
  };

  test.each<[string, string[], string, Files]>([
    ['p/a', [], '@acme/one@1.0.0', workspace('@acme/one', 'two')],
    ['p/a', ['two@3.0.0', 'v7.0.0'], 'one@1.0.0', workspace('one', 'two')],
    ['p/a', ['one-v1.0.0'], 'one-v1.0.1', workspace('@acme/one', 'two')],
    ['p/a', ['one@v1.0.0'], 'one@v1.0.1', workspace('one', 'two')],
    ['p/a', ['one@1.0.0'], 'one@1.0.1', workspace('@acme/one', 'two')],
    ['p/a', ['one@3.0.0'], '@acme/one@1.0.0', workspace('@acme/one', 'one')],
    ['p/a', ['release@1.0.0'], 'one@1.0.0', workspace('one', 'release')],
    ['p/a', ['oauth-2.0@1.0.0'], 'oauth-2.0@1.0.1', workspace('oauth-2.0', 'two')],
    ['p/a', ['v1.0.0'], 'v1.0.1', workspace('one')],
    ['p/a', ['v1.0.0'], 'one@1.0.1', workspace('one', 'two')],
    ['.', ['one@1.0.0'], '1.0.0', { ...workspace('one'), ...changelog() }],
    [
      'p/react-dom',
      ['dom-v3.0.0'],
      'react-dom@1.0.0',
      {
        ...workspace('dom'),
        ...npmPackage('p/react-dom', { name: 'react-dom', version: '1.0.0' }),
      },
    ],
    ['p/a', [], 'one@1.0.0', sharedCrates],
    ['p/a', ['v1.0.0'], 'v1.0.1', sharedCrates],
    ['p/a', ['v1.0.0'], 'one@1.0.1', { ...sharedCrates, ...inFolder('p/b', changelog()) }],
    ['p/a', [], 'a@0.1.0', { ...changelog('packages: [p/*]'), ...inFolder('p/a', changelog()) }],
    ['.', ['sub/v3.0.0'], 'v0.1.0', { ...goModule('.'), ...goModule('sub') }],
    ['p/a', ['v3.0.0', 'a/v2.0.0'], 'p/a/v0.1.0', { ...goModule('.'), ...goModule('p/a') }],
    ['p/a', ['v3.0.0', 'p/a/v1.4.0'], 'p/a/v1.4.1', { ...goModule('.'), ...goModule('p/a') }],
    ['v2', ['v1.0.0', 'v2.0.0'], 'v2.0.1', { ...goModule('.'), ...goModule('v2') }],
    ['p/v2', ['p/v2.0.0'], 'p/v2.0.1', { ...goModule('p'), ...goModule('p/v2') }],
    ['p', ['p/v1.0.0', 'p/v2.0.0'], 'p/v1.0.1', { ...goModule('p'), ...goModule('p/v2') }],
  ])('in %s, beside %j, is %s', async (folder, tags, expected, files) => {
    const box = new Sandbox(files).commit();
    box.tag(...tags);
    await okIn(box.commit(), folder, ...BUMP, 'auto', '--tag');
    expect(box.git('tag', '--points-at', 'HEAD')).toBe(expected);
    expect((await okIn(box, folder, 'verify', expected)).stdout).toBe('');
  });
});
