import { describe, expect, test } from 'vitest';
import { collection, type Files, fragments, Sandbox } from '../support.js';
import {
  cloneOf,
  CODE,
  entry,
  FRAGMENT,
  inFolder,
  OLD_VLAN,
  onBranch,
  repository,
  VLAN,
} from '../repositories.js';
import { checkout, runAction } from './runner.js';

const MISSING = { status: 3, problems: [`${VLAN} missing-fragment`] };
const PASSED = { status: 0, problems: [] };
const NO_COMMIT = '0'.repeat(40);
const MERGE = 'refs/pull/7/merge';
const OTHERS = fragments({ '5-other.yml': `minor_changes:\n${entry('do another thing')}` });

/** A pull request whose base has since gained a fragment, with the merge commit that GitHub makes for it. */
function pullRequest(files: Files, origin = repository()) {
  onBranch(origin, files).commit('Polish').git('checkout', '--quiet', 'main');
  origin.write(OTHERS).commit('Other').git('checkout', '--quiet', '--detach');
  origin.git('merge', '--quiet', '--no-ff', '--no-edit', 'work');
  origin.git('update-ref', MERGE, 'HEAD');
  origin.git('checkout', '--quiet', 'main');
  const [base, head] = origin.git('rev-parse', 'main', 'work').split('\n');
  const trigger = (...labels: string[]) => ({
    name: 'pull_request',
    ref: MERGE,
    payload: {
      pull_request: {
        base: { sha: base, ref: 'main' },
        head: { sha: head, ref: 'work' },
        labels: labels.map((name) => ({ name })),
      },
    },
  });
  return { origin, base: base!, trigger };
}

describe('pull_request', () => {
  test('after a default checkout it fetches one commit, and annotates the change', () => {
    const { origin, trigger } = pullRequest(CODE);
    const workspace = checkout(origin, MERGE);
    const result = runAction(workspace, {}, trigger());
    expect(result).toMatchObject(MISSING);
    expect(result.summary).toContain('a maintainer can add the label "skip-changelog"');
    expect(
      workspace.git('cat-file', '--batch-all-objects', '--batch-check').match(/ commit /g),
    ).toHaveLength(2);
    expect(workspace.git('status', '--porcelain')).toBe('');
  });

  test.each([MERGE, 'work'])(
    "previews the pull request's own entries and their bump, from a checkout of %s",
    (ref) => {
      const { origin, trigger } = pullRequest({ ...CODE, ...FRAGMENT });
      const result = runAction(checkout(origin, ref), {}, trigger());
      expect(result).toMatchObject({ ...PASSED, outputs: { version: '1.1.0', bump: 'patch' } });
      expect(result.summary).toMatch(/Version bump: patch[^]*keep the tag/);
      expect(result.summary).not.toContain('another thing');
    },
  );

  test('a head that is itself a merge is not taken for the merge commit', () => {
    const { origin, base } = pullRequest(CODE);
    origin.git('checkout', '--quiet', 'work');
    origin.git('merge', '--quiet', '--no-edit', 'main');
    const payload = {
      pull_request: { base: { sha: base }, head: { sha: origin.git('rev-parse', 'work') } },
    };
    expect(
      runAction(checkout(origin, 'work'), {}, { name: 'pull_request', payload }),
    ).toMatchObject(MISSING);
  });

  test('a whole clone stays whole', () => {
    const { origin, trigger } = pullRequest(CODE);
    const workspace = cloneOf(origin, '--single-branch', '--branch=work');
    expect(runAction(workspace, {}, trigger())).toMatchObject(MISSING);
    expect(workspace.git('rev-parse', '--is-shallow-repository')).toBe('false');
  });

  test('the skip label waives the fragment, and not the lint', () => {
    const { origin, trigger } = pullRequest(CODE);
    const workspace = checkout(origin, MERGE);
    expect(runAction(workspace, {}, trigger('bug', 'skip-changelog'))).toMatchObject(PASSED);
    expect(runAction(workspace, { 'skip-label': 'No news' }, trigger('no news'))).toMatchObject(
      PASSED,
    );
    expect(runAction(workspace, { 'skip-label': '' }, trigger('skip-changelog'))).toMatchObject(
      MISSING,
    );
    workspace.write(fragments({ '7-bad.yml': '- Bad.\n' }));
    expect(runAction(workspace, {}, trigger('skip-changelog')).problems).toEqual([
      'changelogs/fragments/7-bad.yml fragment-shape',
    ]);
  });

  test("with working-directory, paths are still from the repository's root", () => {
    const top = new Sandbox(inFolder('acme/net', collection({ [VLAN]: OLD_VLAN }).tree())).commit();
    const { origin, trigger } = pullRequest(inFolder('acme/net', CODE), top);
    const { problems } = runAction(
      checkout(origin, MERGE),
      { 'working-directory': 'acme/net' },
      trigger(),
    );
    expect(problems).toEqual([`acme/net/${VLAN} missing-fragment`]);
  });

  test('a base that cannot be fetched fails with the way out', () => {
    const { origin, trigger } = pullRequest(CODE);
    const workspace = checkout(origin, MERGE);
    workspace.git('remote', 'remove', 'origin');
    expect(runAction(workspace, {}, trigger())).toMatchObject({
      status: 5,
      log: expect.stringMatching(/^::error::.*fetch-depth: 0/),
    });
  });

  test("pull_request_target does not pass on the base's own files", () => {
    const { origin, base, trigger } = pullRequest(CODE);
    const result = runAction(
      checkout(origin, 'main'),
      {},
      { ...trigger(), name: 'pull_request_target', env: { GITHUB_SHA: base } },
    );
    expect(result).toMatchObject({
      status: 5,
      log: expect.stringContaining('run on pull_request'),
    });
  });
});

test('merge_group compares with the base of the group', () => {
  const { origin, base } = pullRequest(CODE);
  const payload = { merge_group: { base_sha: base, base_ref: 'refs/heads/main' } };
  expect(runAction(checkout(origin, MERGE), {}, { name: 'merge_group', payload })).toMatchObject(
    MISSING,
  );
});

describe('push', () => {
  const push = (origin: Sandbox, branch: string, payload: object, inputs = {}) =>
    runAction(checkout(origin, branch), inputs, {
      name: 'push',
      ref: `refs/heads/${branch}`,
      payload,
    });
  const LINTED = { ...PASSED, log: expect.stringContaining('only linted') };

  test('to the default branch compares with what was there before', () => {
    const origin = repository(FRAGMENT).write(CODE).commit().commit();
    expect(push(origin, 'main', { before: origin.git('rev-parse', 'HEAD~2') })).toMatchObject(
      MISSING,
    );
    expect(push(origin, 'main', { before: NO_COMMIT })).toMatchObject(LINTED);
  });

  test('of a new branch, or by force, compares with the default branch', () => {
    const { origin } = pullRequest(CODE);
    expect(push(origin, 'work', { before: NO_COMMIT })).toMatchObject(MISSING);
    expect(push(origin, 'work', { before: 'f'.repeat(40), forced: true })).toMatchObject(MISSING);
  });

  test('counts the fragment of an earlier push, unless "base" says otherwise', () => {
    const origin = onBranch(repository(), FRAGMENT).write(CODE).commit();
    const before = origin.git('rev-parse', 'HEAD~');
    expect(push(origin, 'work', { before })).toMatchObject(PASSED);
    expect(push(origin, 'work', { before }, { base: before })).toMatchObject(MISSING);
  });

  test('by force to the default branch only lints, when the old commit is gone', () => {
    expect(push(repository(), 'main', { before: 'f'.repeat(40), forced: true })).toMatchObject(
      LINTED,
    );
  });

  test('of a tag only lints', () => {
    const trigger = { name: 'push', ref: 'refs/tags/1.1.0', payload: { before: NO_COMMIT } };
    expect(
      runAction(checkout(repository().write(CODE).commit(), 'main'), {}, trigger),
    ).toMatchObject(LINTED);
  });
});

test('"base" names a branch, and never an option or a refspec', () => {
  const workspace = checkout(pullRequest(CODE).origin, 'work');
  expect(runAction(workspace, { base: 'origin/main' })).toMatchObject(MISSING);
  for (const base of ['--upload-pack=touch written', 'main:refs/heads/written'])
    expect(runAction(workspace, { base }).status).toBe(5);
  expect([workspace.has('written'), workspace.git('branch', '--list', 'written')]).toEqual([
    false,
    '',
  ]);
});
