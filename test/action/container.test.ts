import { expect, test } from 'vitest';
import { CODE, onBranch, repository } from '../repositories.js';
import { Sandbox } from '../support.js';
import { runAction } from './runner.js';

// Git's own switch for a repository of another user.
const FOREIGN = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };

test("check works in another user's workspace, and keeps the settings that git is given", async () => {
  const project = onBranch(repository(), CODE);
  const home = new Sandbox({ gitconfig: '' });
  const env = { ...FOREIGN, GIT_CONFIG_GLOBAL: home.path('gitconfig') };
  expect((await project.runWith({ env }, 'check')).stderr).toContain('safe.directory');
  expect(runAction(project, { base: 'main' }, { env }).log).toContain('missing-fragment');
  expect(home.read('gitconfig')).toBe('');

  const untracked = repository().write({ 'plugins/module_utils/new.py': 'pass\n' });
  const ignoring = {
    ...FOREIGN,
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'core.excludesFile',
    GIT_CONFIG_VALUE_0: home.write({ ignore: 'new.py\n' }).path('ignore'),
  };
  const status = (env: Record<string, string>) =>
    runAction(untracked, { base: 'main' }, { env }).status;
  expect([status(FOREIGN), status(ignoring)]).toEqual([3, 0]);
});

test('a repository outside the workspace is not trusted', () => {
  const inputs = { base: 'main', 'working-directory': repository().root };
  const { status, log } = runAction(new Sandbox(), inputs, { env: FOREIGN });
  expect([status, log]).toEqual([5, expect.stringContaining('safe.directory')]);
});

test('without git, check says that it needs git, and notes still works', () => {
  const project = repository().write({ '.git': null });
  const trigger = { ref: 'refs/heads/work', env: { PATH: project.path('none') } };
  const { status, log } = runAction(project, {}, trigger);
  expect([status, log]).toEqual([5, expect.stringContaining('check needs git')]);
  expect(runAction(project, { command: 'notes' }, trigger).outputs.latest).toBe('true');
});
