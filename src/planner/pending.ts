import { FraglogError } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { counted } from '../base/text.js';
import { readFragments } from '../project/fragments/fragments.js';
import { type FragmentState, fragmentStates } from '../project/fragments/states.js';
import { collectUnannounced, type LoadedProject } from '../project/loaded-project.js';
import type { PendingChanges } from '../release/pending-changes.js';
import { findStrays, withoutReleased } from '../validator/analysis/strays.js';
import { Grader } from '../validator/grade.js';
import { type IgnoreFile, makeSpentTest } from '../validator/ignore-file.js';
import { FragmentLinter } from '../validator/linter.js';

/** What waits for a release. */
export interface LintedChanges extends PendingChanges {
  grader: Grader;
  /** Those of the fragments and the plugins. None of them is a lint error. */
  problems: Problem[];
}

/**
 * Fails on lint errors. A release speaks of a convention only if the config makes an error of it.
 */
function lintForRelease(
  { project, history: { releases } }: LoadedProject,
  states: FragmentState[],
): Problem[] {
  const linter = new FragmentLinter(project, true);
  const ungraded = [
    ...linter.lint(states, { isReported: () => true, readReleases: () => releases }),
    ...linter.checkProject(withoutReleased(project, findStrays(project), releases)),
  ];
  const findStale = (ignore: IgnoreFile): Problem[] =>
    ignore.stale(() => false, makeSpentTest(releases));
  const problems = new Grader(project, { guardsWords: true }).gradeWithIgnoreFile(
    ungraded,
    findStale,
  );
  const errors = problems.filter(isError);
  if (errors.length === 0) return problems;
  const hint = errors.some(({ fix }) => fix)
    ? '; "fraglog lint --fix" can fix some or all of them'
    : '';
  const message = `${counted(errors.length, 'lint error')}, so nothing was done${hint}`;
  throw new FraglogError(message, errors, 'lint');
}

/** `version` is the one about to be released, if it is known yet. */
export function readPending(loaded: LoadedProject, version?: string): LintedChanges {
  const { project, history } = loaded;
  const states = fragmentStates(project, history, readFragments(project));
  const warnings = lintForRelease(loaded, states);
  const { offerings, problems } = collectUnannounced(loaded, version);
  const grader = new Grader(project, { strict: project.options.strict, guardsWords: true });
  return { states, unannounced: offerings, grader, problems: [...warnings, ...problems] };
}
