import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { collection, fragments, galaxy, Sandbox } from '../support.js';
import { bugfixes } from './cases.js';

const PULL = 'https://github.com/acme/net/pull';

function add(box: Sandbox, word: string) {
  return box.write(fragments({ [`1-${word}.yml`]: bugfixes(`fix ${word}`) }));
}

function linksOf(box: Sandbox, word: string) {
  return box.read(`changelogs/fragments/1-${word}.yml`).match(/https:[^)]+/g) ?? [];
}

function merge(box: Sandbox, message: string) {
  box.git('switch', '--quiet', 'main');
  box.git('merge', '--quiet', '--no-ff', '--message', message, 'topic');
}

test('the link comes from the subject of the commit that added the fragment', async () => {
  const subjects: [string, string[]][] = [
    ['Fix it (#12)', [`${PULL}/12`]],
    ['[PR #13/0a1b2c3d backport][stable-1] Fix it (#30)', [`${PULL}/13`]],
    ['Fix it (#14) (#31)\n\n(cherry picked from commit 0a1b2c3d)', [`${PULL}/14`]],
    ['Revert "Fix it (#12)" (#15)', [`${PULL}/15`]],
    ['Fix it (#16) (#32)', []],
    ['Fix #17\n\nAs before (#18)', []],
  ];
  const box = collection().commit();
  subjects.forEach(([subject], at) => add(box, `case${at}`).commit(subject));
  await box.ok('lint', '--fix');
  expect(subjects.map(([subject], at) => [subject, linksOf(box, `case${at}`)])).toEqual(subjects);
  expect(box.read('changelogs/fragments/1-case0.yml')).toBe(bugfixes(`Fix case0 (${PULL}/12).`));
  expect((await box.ok('lint', '--fix')).stderr).not.toContain('fixed');
});

test('or from the merge that brought it, and not from one that passed it on', async () => {
  const box = collection().commit();
  box.branch('topic');
  add(box, 'topic').commit().git('switch', '--quiet', 'main');
  add(box, 'direct').commit().git('switch', '--quiet', 'topic');
  box.git('merge', '--quiet', '--no-edit', 'main');
  merge(box, 'Merge pull request #12 from fork/topic');
  await box.ok('lint', '--fix');
  expect([linksOf(box, 'topic'), linksOf(box, 'direct')]).toEqual([[`${PULL}/12`], []]);
});

test("GitLab's merge request counts, and its issue does not", async () => {
  const box = collection({ 'galaxy.yml': galaxy('1.1.0').replace('github', 'gitlab') }).commit();
  box.branch('topic');
  add(box, 'topic').commit('Fix it (#3)');
  merge(box, "Merge branch 'topic' into 'main'\n\nSee merge request acme/net!12");
  await box.ok('lint', '--fix');
  expect(linksOf(box, 'topic')).toEqual(['https://gitlab.com/acme/net/-/merge_requests/12']);
});

test('a renamed fragment keeps its pull request, which a later entry does not get', async () => {
  const box = add(collection().commit(), 'old').commit('Fix it (#12)');
  box.git('mv', 'changelogs/fragments/1-old.yml', 'changelogs/fragments/1-new.yml');
  box.commit('Rename it (#13)');
  box.write(fragments({ '1-new.yml': bugfixes('fix old', 'fix more') })).commit('More (#14)');
  await box.ok('lint', '--fix');
  expect(box.read('changelogs/fragments/1-new.yml')).toBe(
    bugfixes(`Fix old (${PULL}/12).`, 'Fix more.'),
  );
});

test('the commit at the edge of a shallow clone only seems to add what it holds', async () => {
  const source = add(collection().commit(), 'old').commit('Fix it (#12)').commit('Other (#13)');
  add(source, 'new').commit('Fix it (#14)');
  const box = new Sandbox();
  box.git('clone', '--quiet', '--depth=2', pathToFileURL(source.root).href, '.');
  await box.ok('lint', '--fix');
  expect([linksOf(box, 'old'), linksOf(box, 'new')]).toEqual([[], [`${PULL}/14`]]);
});

test("--pr serves the branch's own fragments, and those that are named", async () => {
  const box = add(collection().commit(), 'other').commit();
  add(box, 'merged').commit('Fix it (#11)').branch('topic');
  await add(add(box, 'own').commit('Fix it (#3)'), 'fresh').ok('lint', '--fix', '--pr', '12');
  expect(['own', 'fresh', 'merged', 'other'].map((word) => linksOf(box, word))).toEqual([
    [`${PULL}/12`],
    [`${PULL}/12`],
    [`${PULL}/11`],
    [],
  ]);
  await box.ok('lint', '--fix', '--pr', `${PULL}/9`, 'changelogs/fragments/1-other.yml');
  expect(linksOf(box, 'other')).toEqual([`${PULL}/9`]);
});

test('--pr needs --fix, a number and a repository to link to', async () => {
  const box = add(collection({ 'galaxy.yml': 'namespace: acme\nname: net\n' }), 'own');
  expect((await box.run('lint', '--pr', '12')).stderr).toContain('only with --fix');
  expect((await box.run('lint', '--fix', '--pr', 'soon')).stderr).toContain('Give a number');
  expect((await box.run('lint', '--fix', '--pr', '12')).stderr).toContain(
    'give --pr the whole link',
  );
});

test('the library takes pr, and needs no git for it', async () => {
  const box = add(collection(), 'own');
  await expect(lint({ cwd: box.root, fix: true, pr: 1.5 })).rejects.toThrow('must be a number');
  expect((await lint({ cwd: box.root, fix: true, pr: 12 })).problems).toEqual([]);
  expect(linksOf(box, 'own')).toEqual([`${PULL}/12`]);
});

test('only --fix starts git', async () => {
  const box = add(collection().commit(), 'own').commit('Fix it (#12)');
  const env = { GIT_TRACE: box.path('trace') };
  await box.runWith({ env }, 'lint');
  expect(box.has('trace')).toBe(false);
  await box.runWith({ env }, 'lint', '--fix');
  expect(box.has('trace')).toBe(true);
});
