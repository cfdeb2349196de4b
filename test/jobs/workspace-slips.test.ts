// What people do wrong, or leave half done, in a workspace.
import { describe, expect, test } from 'vitest';
import { changelog, json, okIn } from '../plain-projects.js';
import { inFolder } from '../repositories.js';
import { CONFIG, collection, type Files, fragments, HISTORY, Sandbox } from '../support.js';

const change = (name: string, section: string) =>
  inFolder(`p/${name}`, fragments({ [`${section}.yml`]: `${section}: [Words.]\n` }));
const changeset = (name: string) => `---\n"${name}": major\n---\n\nDrop it.\n`;

/** cli depends on core, and addon has it as a peer. */
async function workspace(files: Files = {}, range = '^1.4.0') {
  const box = new Sandbox({
    'package.json': json({ private: true, workspaces: ['p/*'] }),
    '.changeset/README.md': changeset('core'),
    'p/core/package.json': json({ name: 'core', version: '1.4.0' }),
    'p/cli/package.json': json({ name: 'cli', version: '0.3.2', dependencies: { core: range } }),
    'p/addon/package.json': json({
      name: 'addon',
      version: '2.1.0',
      peerDependencies: { core: '^1.2.0' },
    }),
  });
  await box.ok('import');
  return box.write(files);
}

describe("another tool's fragment", () => {
  test('is reported until it is imported, though its package has nothing else pending', async () => {
    const box = await workspace(change('cli', 'patch'));
    await box.ok('release', '--bump', '--strict');
    box.write({ '.changeset/old.md': changeset('cli'), '.changeset/other.md': changeset('site') });
    for (const command of ['lint', 'status', 'release', 'verify cli@0.3.3']) {
      const { status, stdout, stderr } = await box.run(...command.split(' '), '--strict');
      expect([status, (stdout + stderr).match(/^\S+(?=:1:1: .*"fraglog import")/gm)]).toEqual([
        3,
        ['.changeset/old.md'],
      ]);
    }
    await box.write({ '.changeset/other.md': null }).ok('import');
    expect((await box.ok('status', '--strict')).stdout).toContain('Drop it.');
  });

  test('is not one that pre mode holds', async () => {
    const pre = (mode: string) => ({ '.changeset/pre.json': json({ mode, changesets: ['old'] }) });
    const box = await workspace({ '.changeset/old.md': changeset('core'), ...pre('pre') });
    await box.ok('lint', '--strict');
    expect((await box.write(pre('exit')).run('lint', '--strict')).status).toBe(3);
  });

  test('is found in the usual folders, but not in a collection', async () => {
    const pending = [
      '.changes/unreleased/Fixed-1.yaml',
      'changelog.d/20260131_120000_me.md',
      'doc/next/+words.feature.rst',
      'news/12.bugfix.rst',
      'newsfragments/12.bugfix',
      'src/pump/newsfragments/13.misc',
    ];
    const others = [
      'changelog.d/README.md',
      'newsfragments/template.rst',
      'news/our.security.md',
      'changes/1.2.0.md',
      'releasenotes/notes/a.yaml',
    ];
    const files = {
      ...Object.fromEntries([...pending, ...others].map((name) => [name, 'body: Words.\n'])),
      '.changes/unreleased/Fixed-2.yaml': 'project: valve\nbody: Words.\n',
      'towncrier.toml': '[tool.towncrier]\ndirectory = "doc/next/"\n',
    };
    const { stderr } = await new Sandbox({ ...changelog(), ...files }).ok('lint');
    expect(stderr.match(/^\S+(?=:1:1: .*foreign-fragment)/gm)).toEqual(pending);
    expect((await collection(files).ok('lint')).stderr).toBe('');
  });
});

test.each(['1.5.0', '2.1.0'])(
  'a root refuses --version %s for a package at 2.1.0',
  async (version) => {
    const box = await workspace({ ...change('core', 'minor'), ...change('addon', 'patch') });
    const before = box.tree();
    const { stderr } = await box.run('release', '--bump', '--version', version);
    expect(stderr).toContain('not above the version of addon (2.1.0); to give it to one package');
    expect(box.tree()).toEqual(before);
    // As a run leaves it that was killed after the bump.
    box.write({ 'p/core/package.json': json({ name: 'core', version: '3.0.0' }) });
    await box.ok('release', '--bump', '--version', '3.0.0');
    await box.ok('release', '--bump', '--version', '3.0.0');
  },
);

describe('after a pre-release of all', () => {
  async function prerelease(range?: string) {
    const box = await workspace(
      { ...change('core', 'minor'), ...change('cli', 'minor'), ...change('addon', 'patch') },
      range,
    );
    await box.ok('release', '--pre', 'rc', '--bump', '--strict');
    return box;
  }

  test('the root lists what is left, dependencies first', async () => {
    const box = await prerelease();
    const left = /in this order:\n {2}core 1.5.0-rc.1, in p.core\n {2}addon .*\n {2}cli .*\n/;
    expect((await box.ok('status')).stdout).toMatch(left);
    expect((await box.ok('release')).stderr).toMatch(left);
    const { stderr } = await box.write(change('core', 'major')).ok('release', '--bump', '--strict');
    expect(stderr).toMatch(/in its folder:\n {2}addon 3.0.0-rc.1, in p.addon\n$/);
  });

  test.each(['^1.4.0', 'workspace:^'])(
    'a final version that requires one, from %s, is reported',
    async (range) => {
      const box = await prerelease(range);
      const strictly = ['release', '--bump', '--strict'];
      expect((await box.runWith({ cwd: 'p/cli' }, ...strictly)).stdout).toMatch(
        /^package.json:5:14: 0.4.0 is a final .* release core first.*\[prerelease-dependency\]/m,
      );
      for (const name of ['addon', 'core', 'cli']) await okIn(box, `p/${name}`, ...strictly);
    },
  );

  test('a final release shows only the last range on a sibling', async () => {
    const box = (await prerelease()).write(change('core', 'major'));
    await box.ok('release', '--pre', 'rc', '--bump', '--strict');
    for (const name of ['core', 'cli', 'addon'])
      await okIn(box, `p/${name}`, 'release', '--bump', '--strict');
    const last = ['Require `core` at `^2.0.0`.'];
    expect(box.read('p/cli/CHANGELOG.md').match(/Require.*/g)).toEqual(last);
    const { stdout } = await box.ok('notes', 'addon@3.0.0');
    expect(stdout.match(/Require.*/g)).toEqual(last);
    expect(stdout).toMatch(/Major Changes\s+- Require/);
    expect(box.read(`p/cli/${HISTORY}`).match(/Require/g)).toHaveLength(3);
  });
});

test('a new package is told of init, takes after its siblings, and first requires nothing', async () => {
  const box = (await workspace(change('core', 'minor'))).commit().write({
    'p/vue/package.json': json({
      name: '@acme/vue',
      version: '0.1.0',
      dependencies: { core: '^1.4.0' },
    }),
    '.changeset/old.md': changeset('cli'),
  });
  const hint = '@acme/vue has no changelog; run "fraglog init" in p/vue';
  const { stderr } = await box.ok('check', '--base', 'main');
  expect(stderr).toContain(`${hint} [missing-changelog]`);
  expect(stderr).toContain('no release of cli would pick up this changeset');
  const add = ['new', '--section', 'minor', '--text', 'Words.'];
  expect((await box.run(...add, '--package', 'vue')).stderr).toContain(hint);
  expect((await box.runWith({ cwd: 'p/vue' }, ...add)).stderr).toContain(hint);
  await okIn(box, 'p/vue', 'init');
  const expected = box.read(`p/core/${CONFIG}`).replace('title: core', 'title: "@acme/vue"');
  expect(box.read(`p/vue/${CONFIG}`)).toBe(expected);
  await box.write({ 'p/vue/changelogs': null }).ok('init');
  expect(box.read(`p/vue/${CONFIG}`)).toBe(expected);
  await box.write(change('vue', 'minor')).ok('release', '--bump');
  expect(box.read('p/vue/package.json')).toContain('^1.5.0');
  expect(box.read('p/vue/CHANGELOG.md')).not.toContain('Require');
});

test.each([
  ['.', []],
  ['.', ['--pre', 'rc']],
  ['p/core', []],
  ['p/core', ['--pre', 'rc']],
])('after a release without --bump in %s %j, the hinted command bumps', async (cwd, flags) => {
  const box = await workspace(change('core', 'major'));
  const { stdout } = await okIn(box, cwd, 'release', ...flags);
  const [, command = ''] = /still says 1.4.0; "fraglog (.+?)"/.exec(stdout) ?? [];
  await okIn(box, cwd, ...command.split(' '), '--strict');
  const version = flags.length > 0 ? '2.0.0-rc.1' : '2.0.0';
  expect(box.read('p/core/package.json')).toContain(`"${version}"`);
  expect(box.read('p/cli/package.json')).toContain(`"^${version}"`);
});

test('check passes development dependencies, and nothing beside them', async () => {
  const npm = (more: object) => json({ name: 'a', version: '1.0.0', ...more });
  const crate = '[package]\nname = "a"\nversion = "1.0.0"\n';
  const box = new Sandbox({
    ...changelog(),
    'package.json': npm({}),
    'template/package.json': npm({}),
    'Cargo.toml': crate,
  }).commit();
  const devDependencies = { b: '^1.0.0' };
  box.write({
    'package.json': npm({ devDependencies }),
    'Cargo.toml': `${crate}[dev-dependencies]\nb = "1"\n[target.'cfg(unix)'.dev-dependencies.c]\nversion = "1"\n`,
  });
  await box.ok('check', '--base', 'main');
  box.write({
    'package.json': npm({ devDependencies, dependencies: devDependencies }),
    'template/package.json': npm({ devDependencies }),
    'Cargo.toml': `${crate}[build-dependencies]\nb = "1"\n`,
  });
  expect((await box.run('check', '--base', 'main')).stdout).toContain(
    'Cargo.toml, package.json and template/package.json changed',
  );
});

test('a fragment at a root that is no package is in the wrong folder', async () => {
  const box = await workspace(fragments({ 'a.yml': 'patch: [Words.]\n' }));
  expect((await box.run('lint')).stdout).toContain(
    'move it into the fragments folder of its package',
  );
});

test.each(['verify', 'notes', 'porting-guide'])(
  'a bare %s at the root says that a tag works',
  async (command) => {
    expect((await (await workspace()).run(command)).stderr).toContain(
      `"fraglog ${command} addon@1.0.0"`,
    );
  },
);
