import { dropRepeats } from '../../base/order.js';
import { changesAnything, type FileChange } from '../../files/change.js';
import { withPackageName } from '../../loader/open-packages.js';
import type { ReleaseRequest } from '../../planner/candidate.js';
import { describeOutcome, type ReleaseOutcome } from './outcome.js';
import { type PlannedStep, wantsCommit } from './plan-step.js';
import { awaitsCommit, prepareCommit, type PreparedCommit } from './release-commit.js';
import { refuseSharedTag } from './release-tags.js';

/** A step that has passed every check. */
export interface PreparedStep extends PlannedStep {
  commit: PreparedCommit | undefined;
  outcomes: ReleaseOutcome[];
}

/** Undefined for a step of several packages' release that a killed run had finished. */
function prepareStep(
  step: PlannedStep,
  later: readonly PlannedStep[],
  request: ReleaseRequest,
): PreparedStep | undefined {
  const commit = wantsCommit(request) ? prepareCommit(step, later, request.tag) : undefined;
  const records = step.releases.flatMap(({ files }) => [files.history, ...files.removals]);
  const hasWork = records.some(changesAnything) || commit?.isUnfinished === true;
  const isUnasked = step.releases.every(({ project }) => !project.isAsked);
  if (isUnasked && !hasWork && !step.changes.some(changesAnything)) return undefined;
  const outcomes = step.releases.map((release, index) => ({
    ...withPackageName(release.project, () =>
      describeOutcome(release, hasWork || isUnasked, request),
    ),
    tag: commit?.tags[index],
  }));
  return { ...step, commit, outcomes };
}

/** The paths of the fragments that one release gives a sibling, and the sibling's removes again. */
function listPassingFragments(steps: readonly PreparedStep[]): string[] {
  const removals = steps.flatMap(({ changes }) => changes).filter(({ after }) => !after);
  const removed = new Set(removals.map((change) => change.path));
  const created = steps.flatMap(({ given }) => given).filter(({ before }) => !before);
  return created.map((change) => change.path).filter((file) => removed.has(file));
}

/** A step's outcomes name each change once, and no fragment that only comes and goes. */
function tidyOutcomes(steps: readonly PreparedStep[]): void {
  const passing = new Set(listPassingFragments(steps));
  const released = new Set(steps.flatMap(({ outcomes }) => outcomes.map(({ root }) => root)));
  for (const { outcomes } of steps) {
    const shown = new Set<FileChange>();
    for (const outcome of outcomes) {
      outcome.changes = outcome.changes.filter(
        (change) => !passing.has(change.path) && !shown.has(change),
      );
      for (const change of outcome.changes) shown.add(change);
      outcome.awaiting = outcome.awaiting?.filter((root) => !released.has(root));
    }
  }
}

function oncePerFile(changes: readonly FileChange[]): FileChange[] {
  return dropRepeats(changes, ({ path }) => path);
}

/**
 * Releases that were written without `--commit` get one commit. Their shared files hold all of them
 * at once, so a commit for each would not build.
 */
function joinWritten(steps: readonly PlannedStep[]): readonly PlannedStep[] {
  const written = steps.length > 1 ? steps.filter(awaitsCommit) : [];
  if (written.length < 2) return steps;
  const joined = {
    releases: written.flatMap(({ releases }) => releases),
    given: oncePerFile(written.flatMap(({ given }) => given)),
    changes: oncePerFile(written.flatMap(({ changes }) => changes)),
  };
  return steps.flatMap((step) =>
    step === written.at(-1) ? joined : written.includes(step) ? [] : step,
  );
}

/** Every release is worked out and checked before the first is written. */
export function prepareSteps(
  planned: readonly PlannedStep[],
  request: ReleaseRequest,
): PreparedStep[] {
  const steps = wantsCommit(request) ? joinWritten(planned) : planned;
  const prepared = steps.flatMap(
    (step, index) => prepareStep(step, steps.slice(index + 1), request) ?? [],
  );
  refuseSharedTag(
    prepared.flatMap(({ releases, outcomes }) =>
      releases.map(({ project }, index) => ({ project, tag: outcomes[index]?.tag })),
    ),
  );
  tidyOutcomes(prepared);
  return prepared;
}
