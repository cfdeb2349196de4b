import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import { changesAnything, type FileChange } from '../../files/change.js';
import type { Takeover } from '../../files/lock.js';
import { applyChanges } from '../../files/write.js';
import { nameFailure, withPackageName } from '../../loader/open-packages.js';
import { openReleaseScope, type ReleaseScope } from '../../loader/release-scope.js';
import { isIsoDate } from '../../model/dates.js';
import type { ReleaseRequest } from '../../planner/candidate.js';
import { planRepository } from '../../planner/repository-plan.js';
import { whileAllLocked } from '../../project/locked.js';
import { BumpedFiles } from '../../project/manifests/bump/replacement.js';
import { awaitsFinal } from '../../release/pending-changes.js';
import { describeIdle, describeOutcome, type ReleaseOutcome } from './outcome.js';
import { type PlannedStep, planStep, wantsCommit } from './plan-step.js';
import { prepareCommit, type PreparedCommit, startIdentityCheck } from './release-commit.js';
import { refuseSharedTag } from './release-tags.js';

/** Hears of the work as it goes, since a later step may fail. */
export interface ReleaseListener {
  /** Once a release's files are written, and before it is committed or tagged. */
  onWarnings(warnings: Problem[]): void;
  /** Where a root releases nothing: its packages whose newest release is a pre-release. */
  onPrereleasesLeft(names: string[]): void;
  onReleased(outcome: ReleaseOutcome): void;
}

interface PreparedStep extends PlannedStep {
  commit: PreparedCommit | undefined;
  outcomes: ReleaseOutcome[];
}

/** Undefined for a step of several packages' release that a killed run had finished. */
function prepareStep(step: PlannedStep, request: ReleaseRequest): PreparedStep | undefined {
  const commit = wantsCommit(request) ? prepareCommit(step, request.tag) : undefined;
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

/** Each file is reported once for a step. A sibling's fragment that comes and goes is not reported. */
function tidyOutcomes(steps: readonly PreparedStep[]): void {
  const removed = new Set(
    steps.flatMap(({ changes }) =>
      changes.filter(({ after }) => !after).map((change) => change.path),
    ),
  );
  const fleeting = new Set(
    steps
      .flatMap(({ given }) => given)
      .filter((change) => !change.before && removed.has(change.path))
      .map((change) => change.path),
  );
  const released = new Set(steps.flatMap(({ outcomes }) => outcomes.map(({ root }) => root)));
  for (const { releases, outcomes } of steps) {
    const shown = new Set<string>();
    const isFirst = (change: FileChange): boolean => {
      const key = `${change.path}\0${change.after === undefined}`;
      return !fleeting.has(change.path) && !shown.has(key) && Boolean(shown.add(key));
    };
    for (const [index, outcome] of outcomes.entries()) {
      outcome.changes = outcome.changes.filter(isFirst);
      const roots = releases[index]?.project.effects.fragments.map(({ root }) => root) ?? [];
      outcome.awaiting = roots.filter((root) => !released.has(root));
    }
  }
}

/** Every release is worked out and checked before the first is written. */
function prepareSteps(steps: readonly PlannedStep[], request: ReleaseRequest): PreparedStep[] {
  const prepared = steps.flatMap((step) => prepareStep(step, request) ?? []);
  refuseSharedTag(
    prepared.flatMap(({ releases, outcomes }) =>
      releases.map(({ project }, index) => ({ project, tag: outcomes[index]?.tag })),
    ),
  );
  tidyOutcomes(prepared);
  return prepared;
}

async function applyStep(
  { releases, given, changes, commit }: PreparedStep,
  onWritten: () => void,
): Promise<boolean | undefined> {
  try {
    // One step may give a package a fragment, and remove it again.
    applyChanges(given);
    applyChanges(changes);
    onWritten();
    return await commit?.run();
  } catch (error) {
    throw nameFailure(releases[0]?.project.name, error);
  }
}

async function planAndApply(
  scope: ReleaseScope,
  request: ReleaseRequest,
  takeovers: Map<string, Takeover>,
  listener: ReleaseListener | undefined,
): Promise<ReleaseOutcome[]> {
  const first = scope.projects[0]?.project;
  const awaitIdentity = first && wantsCommit(request) ? await startIdentityCheck(first) : undefined;
  const plan = planRepository(scope, request, takeovers);
  const bumpedFiles = new BumpedFiles();
  const planned = plan.steps.map((projects) => planStep(projects, request, bumpedFiles));
  if (planned.length > 0) await awaitIdentity?.();
  const steps = prepareSteps(planned, request);
  const idle = plan.projects.filter(({ isAsked, chosen }) => isAsked && !chosen).map(describeIdle);
  const warn = (outcomes: ReleaseOutcome[]): void =>
    listener?.onWarnings(outcomes.flatMap(({ warnings }) => warnings));
  warn(idle);
  if (scope.isRoot && steps.length === 0) {
    const early = plan.projects.filter(({ loaded, pending, facts }) =>
      awaitsFinal(loaded, pending, facts),
    );
    listener?.onPrereleasesLeft(early.map(({ name, folder }) => name ?? folder));
  }
  for (const step of steps) {
    if (request.dryRun) warn(step.outcomes);
    const committed = request.dryRun ? undefined : await applyStep(step, () => warn(step.outcomes));
    for (const outcome of step.outcomes) {
      listener?.onReleased(Object.assign(outcome, { committed }));
    }
  }
  return [...idle, ...steps.flatMap(({ outcomes }) => outcomes)];
}

/** One release, or at a root that lists packages one for each that is due. */
export async function releaseAll(
  request: ReleaseRequest & { date: string },
  listener?: ReleaseListener,
): Promise<ReleaseOutcome[]> {
  if (!isIsoDate(request.date)) {
    throw new FraglogError(`"${request.date}" is not a date; write it as YYYY-MM-DD`);
  }
  const scope = openReleaseScope(request);
  if (request.dryRun) return planAndApply(scope, request, new Map(), listener);
  const projects = scope.projects.map(({ project }) => project);
  return whileAllLocked(projects, (takeovers) => planAndApply(scope, request, takeovers, listener));
}
