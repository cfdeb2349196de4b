import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CODE, FRAGMENT, onBranch, repository } from '../repositories.js';
import { COMMAND, CONFIG, config, ENV, ROOT, type Sandbox } from '../support.js';

function runShell(project: Sandbox, line: string, env: Record<string, string> = {}) {
  const script = `fraglog() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  return spawnSync('bash', ['-o', 'pipefail', '-c', script], {
    cwd: project.root,
    env: { ...ENV, ...env, NODE: process.execPath, COMMAND },
  }).status;
}

test.each(['> fraglog.sarif', '> "any name"', '2> log', '| tee out.sarif'])(
  'check does not count the report of %s, but other untracked files',
  (redirection) => {
    const project = repository({ [CONFIG]: config('is_other_project: true\n') });
    const check = () => runShell(project, `fraglog check --format sarif ${redirection}`);
    expect([check(), check()]).toEqual([0, 0]);
    project.write({ 'src/new.js': '' });
    expect(check()).toBe(3);
  },
);

test("the GitLab recipe does not take the target's newer fragment for the merge request's", () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/ci.md'), 'utf8');
  const { script } = parse(/## GitLab CI[^`]*```yaml\n([^]*?)```/.exec(page)![1]!).changelog;
  const line = script.at(-1).replace(/^node \S+/, 'fraglog');
  const project = onBranch(repository(), CODE);
  const detached = {
    CI_MERGE_REQUEST_DIFF_BASE_SHA: project.git('rev-parse', 'main'),
    CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '',
  };
  expect(runShell(project, line, detached)).toBe(3);

  project.git('checkout', '--quiet', 'main');
  const target = project.write(FRAGMENT).commit().git('rev-parse', 'HEAD');
  project.git('merge', '--no-edit', 'work');
  const merged = { ...detached, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target };
  expect(runShell(project, line, merged)).toBe(3);
  project.write({ 'changelogs/fragments/8-own.yml': 'trivial:\n  - Tidy.\n' }).commit();
  expect(runShell(project, line, merged)).toBe(0);
});
