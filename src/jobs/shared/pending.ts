import path from 'node:path';
import { collectUnannounced } from '../../ansible/announce.js';
import type { Plugin } from '../../collector/collect.js';
import { FraglogError } from '../../base/failure.js';
import { isError, type Problem } from '../../base/problem.js';
import { counted } from '../../base/text.js';
import type { Release } from '../../model/changes.js';
import { readFragments } from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates } from '../../project/fragments/states.js';
import { FragmentLinter } from '../../validator/linter.js';
import { Grader } from '../../validator/grade.js';
import type { IgnoreLine } from '../../validator/ignore-file.js';
import { RULES } from '../../validator/rule-list.js';
import { configKeyProblems } from '../../validator/rules/config-keys.js';
import { strayProblems, withoutReleased } from '../../validator/rules/stray.js';
import type { Workspace } from '../../project/workspace.js';

/** What a release is made from. */
export interface Material {
  /** Files in the fragments folder, released or not. */
  states: FragmentState[];
  /** Documented plugins that no release has announced. */
  unannounced: Plugin[];
}

/** What waits for a release. */
export interface Pending extends Material {
  grader: Grader;
  /** Those of the fragments and the plugins, not graded yet. None of them is a lint error. */
  problems: Problem[];
}

/** A line for a fragment that a release lists is spent, not wrong: the next release removes it. */
export function spentTest(releases: readonly Release[]): (line: IgnoreLine) => boolean {
  let listed: Set<string> | undefined;
  return (line) =>
    (listed ??= new Set(releases.flatMap(({ fragments }) => fragments))).has(
      path.basename(line.path),
    );
}

/** Fails on lint errors. A release does not speak of conventions, unless the config makes an error of one. */
async function lintForRelease(
  { project, config, history }: Workspace,
  states: FragmentState[],
): Promise<Problem[]> {
  const linter = await FragmentLinter.of(project, true);
  const found = [
    ...linter.lint(
      states,
      () => true,
      () => history.releases,
    ),
    ...withoutReleased(project, strayProblems(project), history.releases),
    ...configKeyProblems(config),
  ];
  const problems = new Grader(project, { guardsWords: true }).gradeWithIgnoreFile(found, (ignore) =>
    ignore.stale(() => false, spentTest(history.releases)),
  );
  const errors = problems.filter(isError);
  if (errors.length > 0) {
    const hint = errors.some(({ fix }) => fix) ? '; "fraglog lint --fix" mends some or all' : '';
    throw new FraglogError(
      `${counted(errors.length, 'lint error')}, so nothing was done${hint}`,
      errors,
      'lint',
    );
  }
  return problems.filter(({ rule }) => RULES.get(rule)?.family !== 'convention');
}

/** `version` is the one about to be released, if it is known yet. */
export async function readPending(workspace: Workspace, version?: string): Promise<Pending> {
  const { project, config, history, tree } = workspace;
  const states = fragmentStates(project, history, readFragments(project));
  const warnings = await lintForRelease(workspace, states);
  const { plugins, problems } = tree
    ? collectUnannounced(tree, history, config.versions, version)
    : { plugins: [], problems: [] };
  const grader = new Grader(project, { strict: project.options.strict, guardsWords: true });
  return { states, unannounced: plugins, grader, problems: [...warnings, ...problems] };
}
