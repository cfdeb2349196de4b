import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readBlobs } from '../../src/git/blobs.js';
import { Repository } from '../../src/git/repository.js';
import { checkout, runAction } from '../action/runner.js';
import {
  cloneOf,
  CODE,
  FRAGMENT,
  inFolder,
  problemsIn,
  repository,
  VLAN,
} from '../repositories.js';
import { collection, CONFIG, config, ENV, HISTORY, plugin, Sandbox } from '../support.js';

function changed() {
  const box = repository({ [VLAN]: plugin('Manage VLANs', '1.0.0', 'options: {purge: {}}\n') });
  box.tag('1.0.0');
  return box.write({ ...CODE, ...FRAGMENT }).commit();
}

function loseObject(box: Sandbox, name: string) {
  const id = box.git('rev-parse', name);
  fs.rmSync(box.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
}

const FAILED = {
  status: 5,
  stdout: '',
  stderr: expect.stringMatching(/^error: git [\w-]+ failed: .+; .+\n$/),
};

test.each(['blob:none', 'tree:0'])(
  'audit fails in a clone with %s whose origin is gone',
  async (filter) => {
    const origin = changed();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const clone = cloneOf(origin, `--filter=${filter}`);
    origin.write({ '.git': null });
    const result = await clone.run('audit');
    expect(result).toEqual(FAILED);
    expect(result.stderr).toContain('partial clone');
  },
);

test.each([
  [`1.0.0:${VLAN}`, ['audit']],
  ['1.0.0:plugins', ['audit']],
  [`1.0.0:${VLAN}`, ['check', '--base', '1.0.0']],
  ['1.0.0:plugins', ['porting-guide', '--from', '1.0.0', '--unreleased']],
])('without the object %s, %j fails', async (object, args) => {
  const box = changed();
  loseObject(box, object);
  expect(await box.run(...args)).toEqual(FAILED);
});

test("status fails where another branch's history is lost, and not where a tag has none", async () => {
  const box = changed()
    .write({ 'galaxy.yml': 'namespace: acme\nname: net\nversion: 1.2.0\n' })
    .commit();
  box.branch('stable');
  await box.ok('release', '--version', '1.1.0', '--tag');
  box
    .write({ [HISTORY]: null })
    .commit()
    .tag('1.1.1');
  box.git('switch', '--quiet', 'main');
  await box.ok('status');
  box.git('tag', '--delete', '1.1.1');
  loseObject(box, `1.1.0:${HISTORY}`);
  expect(await box.run('status')).toEqual(FAILED);
});

test('a lost file is told from the absent ones that are asked for with it', () => {
  const box = new Sandbox({ a: 'No folder.\n' }).commit().tag('1');
  box.write({ a: null }).write({ 'a/b/other': 'Other.\n' }).commit().tag('2');
  box.write({ 'a/b/file': 'Words.\n' }).commit().tag('3');
  const read = () =>
    readBlobs(Repository.open(box.path('a'), ENV), [
      '1:a/b/file',
      '2:./b/file',
      '2:a/b',
      '3:./b/file',
    ]);
  expect([...read()]).toEqual([['3:./b/file', Buffer.from('Words.\n')]]);
  for (const object of ['3:a/b/file', '3:a/b']) {
    loseObject(box, object);
    expect(read).toThrow('the object 3:./b/file is missing');
  }
});

test('a commit from before the project came into its folder has none of its files', async () => {
  const box = new Sandbox({ 'README.md': 'Hello.\n' }).commit();
  box.write(inFolder('a/b', { ...collection().tree(), ...CODE })).commit();
  const { stdout } = await box.runWith(
    { cwd: 'a/b' },
    'audit',
    '--from',
    'HEAD^',
    '--format',
    'json',
  );
  expect(JSON.parse(stdout).changes).toMatchObject([{ kind: 'plugin-added', name: 'vlan' }]);
});

test('a release does not take a failure of check-ignore for "not ignored"', async () => {
  const box = repository({ [CONFIG]: config('vcs: git\n') });
  box.write({
    'plugins/modules/draft.py': plugin('A draft', '1.1.0'),
    '.git/index': 'broken'.repeat(20),
  });
  expect(await box.run('release')).toEqual(FAILED);
});

test('tags that git cannot list are warned of', async () => {
  const box = changed().write({ '.git/HEAD': 'broken\n' });
  expect(problemsIn((await box.ok('status')).stderr)).toEqual([`${HISTORY} unread-tags`]);
});

test('the Action does not take a remote that is gone for one without tags', () => {
  const origin = changed();
  const workspace = checkout(origin, 'main');
  origin.write({ '.git': null });
  expect(runAction(workspace, { command: 'audit' })).toMatchObject({
    status: 5,
    log: expect.stringContaining('cannot fetch the tags'),
  });
  expect(runAction(workspace, { command: 'notes' }).log).toContain('did not list its tags');
});

test('a lost commit is not blamed on the name that leads to it', async () => {
  const box = changed().write({ 'README.md': 'More.' }).commit();
  box.git('branch', 'old', '1.0.0');
  loseObject(box, 'HEAD^');
  expect(await box.run('check', '--base', 'old')).toMatchObject(FAILED);
  loseObject(box, '1.0.0');
  expect((await box.run('audit')).stderr).toMatch(/^error: git .*"git fsck"/);
});
