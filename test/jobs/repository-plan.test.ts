import { describe, expect, test } from 'vitest';
import { json, okIn } from '../plain-projects.js';
import { inFolder, problemsIn } from '../repositories.js';
import { CONFIG, type Files, fragments, HISTORY, Sandbox } from '../support.js';

const RELEASE = ['release', '--bump'];
const change = (name: string, section: string) =>
  inFolder(`p/${name}`, fragments({ [`${section}.yml`]: `${section}: [Words.]\n` }));

/** Each package is at 1.0.0, which is out. */
async function setUp(files: Files, names: string[]) {
  const box = new Sandbox(files);
  await box.ok('init');
  for (const name of names)
    box.write({ [`p/${name}/${HISTORY}`]: 'ancestor: 1.0.0\nreleases: {}\n' });
  return box;
}

function listNpmFiles(manifests: Record<string, object>) {
  return {
    'package.json': json({ private: true, workspaces: ['p/*'] }),
    ...Object.fromEntries(
      Object.entries(manifests).map(([name, more]) => [
        `p/${name}/package.json`,
        json({ name, version: '1.0.0', ...more }),
      ]),
    ),
  };
}

function npm(manifests: Record<string, object>, files: Files = {}) {
  return setUp({ ...listNpmFiles(manifests), ...files }, Object.keys(manifests));
}

async function release(box: Sandbox, ...flags: string[]) {
  const { stdout } = await box.ok(...RELEASE, ...flags);
  return Array.from(stdout.matchAll(/^Released (.+?):/gm), ([, what]) => what);
}

const manifestOf = (box: Sandbox, name: string) => JSON.parse(box.read(`p/${name}/package.json`));

describe('a package that requires a released one', () => {
  test.each([
    ['dependencies', '^1.0.0', 'breaking', ['b 2.0.0', 'a 1.0.1'], '^2.0.0'],
    ['dependencies', '^1.0.0', 'added', ['b 1.1.0'], '^1.0.0'],
    ['dependencies', 'workspace:*', 'fixed', ['b 1.0.1', 'a 1.0.1'], 'workspace:*'],
    ['devDependencies', '^1.0.0', 'breaking', ['b 2.0.0'], '^2.0.0'],
    ['peerDependencies', '^1.0.0', 'breaking', ['b 2.0.0', 'a 2.0.0'], '^2.0.0'],
    ['peerDependencies', '~1.0.0', 'added', ['b 1.1.0', 'a 1.0.1'], '~1.1.0'],
  ])('among its %s at %s, after "%s": %j', async (kind, range, section, released, after) => {
    const box = (await npm({ a: { [kind]: { b: range } }, b: {} })).write(change('b', section));
    expect(await release(box, '--strict')).toEqual(released);
    expect(manifestOf(box, 'a')[kind].b).toBe(after);
  });

  test('says so in its changelog, and the dry run shows no fragment that comes and goes', async () => {
    const box = (await npm({ a: { dependencies: { b: '^1.0.0' } }, b: {} })).write(
      change('b', 'breaking'),
    );
    const { stdout } = await box.ok(...RELEASE, '--dry-run');
    expect(stdout).toContain('+- Require `b` at `^2.0.0`.');
    expect(stdout).not.toMatch(/^[-+]{3} .*fraglog-requires/m);
  });

  test('asks for the new version if both are released, unless as a peer', async () => {
    const box = await npm({
      a: { dependencies: { c: '^1.0.0' } },
      b: { peerDependencies: { c: '^1.0.0' } },
      c: {},
    });
    await release(
      box.write({ ...change('a', 'fixed'), ...change('b', 'fixed'), ...change('c', 'added') }),
    );
    expect([manifestOf(box, 'a').dependencies, manifestOf(box, 'b').peerDependencies]).toEqual([
      { c: '^1.1.0' },
      { c: '^1.0.0' },
    ]);
  });

  test('is not said to ask for more where no --bump raises its range', async () => {
    const box = await npm({ a: { dependencies: { b: '^1.0.0' } }, b: {} });
    await box.write({ ...change('a', 'fixed'), ...change('b', 'added') }).ok('release');
    expect(box.read('p/a/CHANGELOG.md')).not.toContain('Require');
  });

  test('settles in a circle whose range takes a major version and no patch', async () => {
    const box = await npm({
      a: { peerDependencies: { b: '^1.0.0' } },
      b: { peerDependencies: { a: '1.0.0 || ^2.0.0' } },
      c: {},
    });
    box.write({ ...change('a', 'fixed'), ...change('b', 'breaking') });
    expect(await release(box)).toEqual(['a 2.0.0', 'b 2.0.0']);
  });

  test('gets a pending fragment where the other is released in its own folder', async () => {
    const box = await npm({ a: { peerDependencies: { b: '^1.0.0' } }, b: {} });
    const { stdout } = await okIn(
      box.write(change('b', 'breaking')),
      'p/b',
      ...RELEASE,
      '--pre',
      'rc',
    );
    expect(stdout).toContain('../a requires the new version, and has a fragment');
    await okIn(box, 'p/b', ...RELEASE);
    expect(await release(box)).toEqual(['a 2.0.0']);
    expect(box.read('p/a/CHANGELOG.md').match(/Require.*/g)).toEqual(['Require `b` at `^2.0.0`.']);
  });

  test('goes through a pre-release with it, and an alpha of its own stays one', async () => {
    const box = await npm({
      a: { dependencies: { c: '^1.0.0' } },
      b: { dependencies: { d: '1.0.0' } },
      c: {},
      d: {},
    });
    expect(
      await release(
        box.write({ ...change('b', 'breaking'), ...change('c', 'breaking') }),
        '--pre',
        'alpha',
      ),
    ).toEqual(['c 2.0.0-alpha.1', 'a 1.0.1-alpha.1', 'b 2.0.0-alpha.1']);
    expect(await release(box.write({ ...change('c', 'fixed'), ...change('d', 'fixed') }))).toEqual([
      'c 2.0.0',
      'a 1.0.1',
      'd 1.0.1',
      'b 2.0.0-alpha.2',
    ]);
  });

  test('by a pnpm catalog is released like any other', async () => {
    const catalog = (range: string) =>
      `packages: [p/*]\ncatalogs:\n  own:\n    b: '${range}' # ours\n`;
    const lock = (range: string) =>
      `lockfileVersion: '9.0'\ncatalogs:\n  own:\n    b:\n      specifier: ${range}\n      version: ${range}\nimporters: {}\n`;
    const box = await npm(
      { a: { dependencies: { b: 'catalog:own' } }, b: {} },
      {
        'pnpm-workspace.yaml': catalog('workspace:^1.0.0'),
        'pnpm-lock.yaml': lock('workspace:^1.0.0'),
      },
    );
    expect(await release(box.write(change('b', 'breaking')))).toEqual(['b 2.0.0', 'a 1.0.1']);
    expect(box.read('pnpm-workspace.yaml')).toBe(catalog('workspace:^2.0.0'));
    expect(box.read('pnpm-lock.yaml')).toBe(lock('workspace:^2.0.0'));
  });

  test('names a lock file that cannot follow, and --strict then refuses', async () => {
    const box = await npm({ a: { dependencies: { b: '^1.0.0' } }, b: {} }, { 'bun.lock': '{}\n' });
    expect((await box.write(change('b', 'breaking')).run(...RELEASE, '--strict')).status).toBe(3);
    expect((await box.ok(...RELEASE)).stderr).toMatch(
      /^bun\.lock:1:1: warning: .*"bun install.*\[stale-lock\]\n$/,
    );
  });
});

test('packages that require each other share a commit, and more than three tags get advice', async () => {
  const box = await npm({
    a: { dependencies: { b: '1.0.0' } },
    b: { dependencies: { a: '1.0.0' } },
    c: { dependencies: { b: '1.0.0' } },
    d: {},
  });
  box.write({ ...change('a', 'added'), ...change('d', 'fixed') }).commit();
  const { stdout } = await box.ok(...RELEASE, '--tag');
  expect(stdout).toContain(
    'for tag in a@1.1.0 b@1.0.1 c@1.0.1 d@1.0.1; do git push origin "$tag"; done',
  );
  expect(
    box
      .git('log', '-3', '--format=%s|%D')
      .replace(/HEAD -> main, |tag: /g, '')
      .split('\n'),
  ).toEqual([
    'Release d 1.0.1|d@1.0.1',
    'Release c 1.0.1|c@1.0.1',
    'Release a 1.1.0|b@1.0.1, a@1.1.0',
  ]);
});

test("check passes a release's own moved ranges, and no other change to a manifest", async () => {
  const box = (await npm({ a: { dependencies: { b: '^1.0.0' } }, b: {} }))
    .write(change('b', 'added'))
    .commit();
  box.branch('release');
  const check = async () => problemsIn((await box.run('check', '--base', 'main')).stdout);
  const manifest = box.read('p/a/package.json');
  box.write({ 'p/a/package.json': manifest.replace('^1', '^2') });
  expect(await check()).toEqual(['p/a/package.json missing-fragment']);
  await release(box.write({ 'p/a/package.json': manifest }), '--pre', 'rc');
  expect(await check()).toEqual([]);
  box.write({
    'p/a/package.json': box.read('p/a/package.json').replace('"a"', '"a", "type": "module"'),
  });
  expect(await check()).toEqual(['p/a/package.json missing-fragment']);
});

describe('packages that share a version', () => {
  const crate = (name: string, version: string, more = '') => ({
    [`p/${name}/Cargo.toml`]: `[package]\nname = "${name}"\n${version}\n${more}`,
  });
  const CARGO = '[workspace]\nmembers = ["p/*"]\n[workspace.package]\nversion = "1.0.0"\n';
  const OWN = 'version = "1.0.0"';
  const INHERITED = 'version.workspace = true';
  const NPM = listNpmFiles({ a: {}, b: {}, c: { private: true } });

  test.each<[string, string, Files]>([
    [
      'inherit it',
      'init',
      {
        'Cargo.toml': CARGO,
        ...crate('a', INHERITED),
        ...crate('b', INHERITED),
        ...crate('c', OWN),
      },
    ],
    [
      'are pinned',
      'init',
      {
        'Cargo.toml': CARGO,
        ...crate('a', OWN, '[dependencies]\nb = { path = "../b", version = "=1.0.0" }\n'),
        ...crate('b', OWN),
        ...crate('c', OWN),
      },
    ],
    ["are in lerna's fixed mode", 'init', { ...NPM, 'lerna.json': json({ version: '1.0.0' }) }],
    [
      'are fixed by a lerna.json with comments',
      'init',
      { ...NPM, 'lerna.json': '{\n  // "version": "independent",\n  "version": "1.0.0",\n}\n' },
    ],
    [
      "are changesets' fixed",
      'import',
      { ...NPM, '.changeset/config.json': json({ fixed: [['{a,b}']] }) },
    ],
  ])('since they %s move together', async (_name, command, files) => {
    const box = new Sandbox(files);
    await box.ok(command);
    expect(box.read(CONFIG)).toMatch(/shared_versions:\s+- - a\s+- b\n/);
    box.write({
      [`p/a/${HISTORY}`]: 'ancestor: 1.0.0\n',
      ...change('a', command === 'init' ? 'added' : 'minor'),
    });
    expect((await okIn(box, 'p/b', 'status')).stdout).toContain('Next version: 1.1.0');
    const { stdout } = await okIn(box, 'p/a', ...RELEASE, '--strict');
    expect(stdout.match(/^Released \w+ \S+:/gm)).toEqual([
      'Released a 1.1.0:',
      'Released b 1.1.0:',
    ]);
    expect(box.read('p/b/CHANGELOG.md')).toContain('Keep the same version as `a`.');
    if (box.has('lerna.json')) expect(box.read('lerna.json')).toContain('1.1.0');
  });

  test('go on with the one tag that stood for them all', async () => {
    const box = new Sandbox({ ...NPM, 'lerna.json': json({ version: '1.0.0' }) }).commit();
    box.tag('v1.0.0');
    await box.ok('init');
    await release(box.write(change('b', 'fixed')).commit(), '--tag');
    expect([box.git('tag', '--points-at', 'HEAD'), box.git('status', '--short')]).toEqual([
      'v1.0.1',
      '',
    ]);
    await box.ok('verify', 'v1.0.1');
  });

  test('are refused by line where one is unknown', async () => {
    const box = await npm({ a: {}, b: {} });
    const config = `${box.read(CONFIG)}  shared_versions:\n    - [a, z]\n`;
    expect(await box.write({ [CONFIG]: config }).run('status')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining(
        `${CONFIG}:${config.split('\n').length - 1}:11: there is no package "z"`,
      ),
    });
  });
});

test("Cargo's [patch], [workspace.dependencies] and a nested lock file follow", async () => {
  const lock = (version: string) => `[[package]]\nname = "b"\nversion = "${version}"\n`;
  const crate = (name: string, more = '') =>
    `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;
  const box = await setUp(
    {
      'Cargo.toml':
        '[workspace]\nmembers = ["p/*"]\n[workspace.dependencies]\nb = { path = "p/b", version = "1" }\n[patch.crates-io]\nb = { path = "p/b" }\n',
      'p/a/Cargo.toml': crate(
        'a',
        '[dependencies]\nb = "1.0"\nold = { package = "b", version = "0.1" }\n',
      ),
      'p/b/Cargo.toml': crate('b'),
      'p/c/Cargo.toml': crate('c', '[target."cfg(unix)".build-dependencies]\nb.workspace = true\n'),
      'p/d/Cargo.toml': crate('d', '[dev-dependencies]\nb.workspace = true\n'),
      'p/b/fuzz/Cargo.toml': crate(
        'fuzz',
        '[workspace]\n[dependencies]\nb = { path = "..", version = "1" }\n',
      ),
      'p/b/fuzz/Cargo.lock': lock('1.0.0'),
    },
    ['a', 'b', 'c', 'd'],
  );
  expect(await release(box.write(change('b', 'breaking')))).toEqual([
    'b 2.0.0',
    'a 1.0.1',
    'c 1.0.1',
  ]);
  expect(box.read('p/a/Cargo.toml')).toContain(
    'b = "2.0.0"\nold = { package = "b", version = "0.1" }',
  );
  expect(box.read('p/b/fuzz/Cargo.toml')).toContain('version = "2.0.0" }');
  expect(box.read('p/b/fuzz/Cargo.lock')).toBe(lock('2.0.0'));
});

test("tags of a package's name count before those of its folder", async () => {
  const box = new Sandbox({
    ...listNpmFiles({ other: {} }),
    'p/old/package.json': json({ name: '@acme/pump', version: '1.0.0' }),
  }).commit();
  for (const tag of ['old@4.2.0', 'pump@3.0.0', 'old@1.0.1', '@acme/pump@1.0.0']) box.tag(tag);
  await box.ok('init');
  expect(await release(box.write(change('old', 'fixed')))).toEqual(['@acme/pump 1.0.1']);
});
