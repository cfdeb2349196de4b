import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collection, fragments, Sandbox } from '../support.js';
import {
  cloneOf,
  CODE,
  entry,
  followAdvice,
  FRAGMENT,
  IDENTITY,
  inFolder,
  OLD_VLAN,
  onBranch,
  problemsIn,
  repository,
  VLAN,
} from '../repositories.js';

const MISSING = [`${VLAN} missing-fragment`];
const problemsOf = async (project: Sandbox, ...flags: string[]) =>
  problemsIn((await project.run('check', ...flags)).stdout);

describe('what is compared', () => {
  test('the merge base, and not the tip of the base', async () => {
    const project = onBranch(repository(), { 'README.md': 'new\n' });
    project.git('checkout', '--quiet', 'main');
    project.write(CODE).commit().git('checkout', '--quiet', 'work');
    expect(await project.run('check', '--base', 'main')).toMatchObject({ status: 0, stdout: '' });
  });

  test("a fragment that the base has released since is not taken for the branch's own", async () => {
    const project = onBranch(repository(FRAGMENT), CODE);
    project.git('checkout', '--quiet', 'main');
    await project.ok('release');
    project.commit().git('checkout', '--quiet', 'work');
    expect(await problemsOf(project)).toEqual(MISSING);
  });

  test('staged and untracked work, but not what git ignores', async () => {
    const project = repository({ '.gitignore': '*.pyc\n' }).write({
      'plugins/modules/vlan.pyc': 'x',
    });
    expect((await project.run('check')).status).toBe(0);
    project.write(CODE).git('add', '--all');
    expect(await problemsOf(project)).toEqual(MISSING);
    expect((await project.write(FRAGMENT).run('check')).status).toBe(0);
  });

  test('only the project, when it lies in a subfolder', async () => {
    const top = new Sandbox(inFolder('my net', collection({ [VLAN]: OLD_VLAN }).tree())).commit();
    const check = (...flags: string[]) => top.runWith({ cwd: 'my net/plugins' }, 'check', ...flags);
    onBranch(top, {
      'plugins/modules/outside.py': 'x = 1\n',
      [`my net/${VLAN}`]: OLD_VLAN.replace('VLANs', 'it'),
    });
    expect((await check()).status).toBe(0);
    top.write(inFolder('my net', CODE));
    expect(problemsIn((await check()).stdout)).toEqual(['modules/vlan.py missing-fragment']);
    expect((await check('--format', 'github')).stdout).toContain(`file=my net/${VLAN},`);
  });

  test.each([true, false])(
    'a renamed module is a change and no new module (staged: %s)',
    async (isStaged) => {
      const project = repository().write({ [VLAN]: null, 'plugins/modules/vlans.py': OLD_VLAN });
      if (isStaged) project.git('add', '--all');
      expect((await project.run('check')).stdout).toMatch(
        /^plugins\/modules\/vlans.py:1:1: plugins\/modules\/vlans.py changed.*\n$/,
      );
      expect((await project.write(FRAGMENT).run('check')).status).toBe(0);
    },
  );

  test('code that is moved out of the plugins is named by its old path', async () => {
    expect(
      await problemsOf(onBranch(repository(), { [VLAN]: null, 'docs/vlan.py': OLD_VLAN })),
    ).toEqual(MISSING);
  });

  test('files with odd names', async () => {
    const names = ['-rf.py', '[a]*.py', 'a "b".py', 'line\nbreak.py', 'größe 表.py'].map(
      (name) => `plugins/module_utils/${name}`,
    );
    const files = (text: string) => Object.fromEntries(names.map((name) => [name, text]));
    const project = onBranch(repository(files('x = 1\n')), files('x = 2\n'));
    const { stdout } = await project.run('check');
    for (const name of names) expect(stdout).toContain(name.replace('\n', '\\n'));
    expect(problemsIn(stdout)).toHaveLength(1);
    project.write(fragments({ '7 "größe"\t.yml': `bugfixes:\n${entry('keep it')}` })).commit();
    expect((await project.run('check')).status).toBe(0);
  });
});

describe('exit 5, and a command that mends it', () => {
  function origin(main = 'main') {
    const project = repository();
    project.git('branch', '--move', main);
    project.tag('1.0.0');
    onBranch(project, CODE).commit().git('checkout', '--quiet', main);
    return project.commit('Later');
  }

  test.each([
    ['a shallow clone', ['--depth=1'], []],
    ['a shallow clone', ['--depth=1'], ['--base', 'origin/trunk']],
    ['a shallow clone', ['--depth=1', '--no-single-branch'], ['--base', 'trunk']],
    ['a shallow clone', ['--depth=1'], ['--base', '1.0.0']],
    ['a shallow clone', ['--depth=1'], ['--base', 'HEAD~2']],
    ['does not know the base', ['--single-branch', '--origin=hub'], ['--base', 'trunk']],
    ['no main or master branch', ['--single-branch'], []],
  ])('%s: clone %j, check %j', async (cause, cloneFlags, flags) => {
    const clone = cloneOf(origin('trunk'), '--branch=work', ...cloneFlags);
    const { status, stdout, stderr } = await clone.run('check', ...flags);
    expect({ status, stdout, stderr }).toEqual({
      status: 5,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
    followAdvice(clone, stderr);
    expect(await problemsOf(clone, ...flags)).toEqual(MISSING);
  });

  test('no repository, and one without a commit', async () => {
    const project = collection();
    expect(await project.run('check')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('run "git init && '),
    });
    project.git('init', '--quiet');
    const { status, stderr } = await project.run('check');
    expect(status).toBe(5);
    followAdvice(project, stderr);
    expect((await project.run('check')).status).toBe(0);
  });

  test('no git, which lint, verify and release do without', async () => {
    const project = repository(FRAGMENT);
    const run = (...args: string[]) =>
      project.runWith({ env: { PATH: project.path('none') } }, ...args);
    expect(await run('check')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('git is not installed'),
    });
    expect(
      [await run('lint'), await run('release', '--summary', 'Second.'), await run('verify')].map(
        ({ status }) => status,
      ),
    ).toEqual([0, 0, 0]);
  });

  test('a base without common history', async () => {
    const project = repository();
    project.git('checkout', '--quiet', '--orphan', 'work');
    expect(await project.commit('Other').run('check')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('shares no history'),
    });
  });

  test('a base that looks like an option is only a name', async () => {
    const project = repository();
    const { status, stderr } = await project.run('check', '--base=--output=written');
    expect([status, project.has('written')]).toEqual([5, false]);
    expect(stderr).toContain('"git branch" lists the branches');
  });
});

test("git gets the user's identity and config from the environment", async () => {
  const project = repository(FRAGMENT);
  const home = new Sandbox({ ignore: 'scratch.py\n' });
  home.write({ config: `[core]\nexcludesFile = ${home.path('ignore')}\n` });
  const env = {
    ...IDENTITY,
    GIT_AUTHOR_NAME: 'Release job',
    GIT_CONFIG_GLOBAL: home.path('config'),
  };
  project.write({ 'plugins/module_utils/scratch.py': 'x = 1\n' });
  expect((await project.runWith({ env }, 'check')).status).toBe(0);
  fs.rmSync(project.path('plugins/module_utils'), { recursive: true });
  await project.runWith({ env }, 'release', '--commit');
  expect(project.git('log', '-1', '--format=%an')).toBe('Release job');
});
