import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import type { Takeover } from '../../files/lock.js';
import { applyChanges } from '../../files/write.js';
import { nameFailure } from '../../loader/open-packages.js';
import { openReleaseScope, type ReleaseScope } from '../../loader/release-scope.js';
import { isIsoDate } from '../../model/dates.js';
import type { ReleaseRequest } from '../../planner/candidate.js';
import { findEarlyRequirements } from '../../planner/early-requirements.js';
import { listPrereleasesLeft, type PrereleaseLeft } from '../../planner/prereleases-left.js';
import { planRepository } from '../../planner/repository-plan.js';
import { refuseLowVersion } from '../../planner/root-version.js';
import { whileAllLocked } from '../../project/locked.js';
import { BumpedFiles } from '../../project/manifests/bump/replacement.js';
import { checkLeftAlone, describeIdle, type ReleaseOutcome } from './outcome.js';
import { planStep, wantsCommit } from './plan-step.js';
import { type PreparedStep, prepareSteps } from './prepare-steps.js';
import { startIdentityCheck } from './release-commit.js';

/** Hears of the work as it goes, since a later step may fail. */
export interface ReleaseListener {
  /** Once a release's files are written, and before it is committed or tagged. */
  onWarnings(warnings: Problem[]): void;
  /** At the end: the packages of a root whose newest release is a pre-release. */
  onPrereleasesLeft(left: PrereleaseLeft[]): void;
  onReleased(outcome: ReleaseOutcome): void;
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
  if (scope.isRoot) refuseLowVersion(plan.projects);
  const bumpedFiles = new BumpedFiles();
  const earlyRequirements = findEarlyRequirements(plan.projects, request.bump ?? false);
  const planned = plan.steps.map((projects) =>
    planStep(projects, request, bumpedFiles, earlyRequirements),
  );
  if (planned.length > 0) await awaitIdentity?.();
  const steps = prepareSteps(planned, request);
  const idle = plan.projects.filter(({ isAsked, chosen }) => isAsked && !chosen).map(describeIdle);
  const warn = (outcomes: ReleaseOutcome[]): void =>
    listener?.onWarnings(outcomes.flatMap(({ warnings }) => warnings));
  const leftAlone = plan.projects.filter(({ isAsked, chosen }) => !isAsked && !chosen);
  const overlooked = leftAlone.flatMap(checkLeftAlone);
  if (overlooked.length > 0) listener?.onWarnings(overlooked);
  warn(idle);
  // Whoever asks for pre-releases need not be told that they are.
  const tellsOfPrereleases = scope.isRoot && (steps.length === 0 || request.pre === undefined);
  const early = tellsOfPrereleases ? listPrereleasesLeft(plan.projects) : [];
  for (const step of steps) {
    if (request.dryRun) warn(step.outcomes);
    const committed = request.dryRun ? undefined : await applyStep(step, () => warn(step.outcomes));
    for (const outcome of step.outcomes) {
      listener?.onReleased(Object.assign(outcome, { committed }));
    }
  }
  listener?.onPrereleasesLeft(early);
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
