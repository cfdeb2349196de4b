import { changesAnything, type FileChange } from '../../files/change.js';
import { withPackageName } from '../../loader/open-packages.js';
import type { ReleaseRequest } from '../../planner/candidate.js';
import { describeOutcome, type ReleaseOutcome } from './outcome.js';
import { type PlannedStep, wantsCommit } from './plan-step.js';
import { prepareCommit, type PreparedCommit } from './release-commit.js';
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

/** Every release is worked out and checked before the first is written. */
export function prepareSteps(
  steps: readonly PlannedStep[],
  request: ReleaseRequest,
): PreparedStep[] {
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
