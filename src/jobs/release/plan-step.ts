import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import { withPackageName } from '../../loader/open-packages.js';
import type { EarlyRequirement, StaleLock } from '../../model/bump.js';
import type { Release } from '../../model/changes.js';
import { checkSummaryFlag, type ReleaseRequest } from '../../planner/candidate.js';
import { mayBump } from '../../planner/manifest-order.js';
import { refreshReleases } from '../../planner/refresh.js';
import type { ReleasedProject } from '../../planner/repository-plan.js';
import { describeNewVersion } from '../../planner/requirements.js';
import { summaryFragment } from '../../project/fragments/retire.js';
import { type BumpEdits, planBump } from '../../project/manifests/bump/bump.js';
import type { BumpedFiles } from '../../project/manifests/bump/replacement.js';
import { explainOpenVersion } from '../../release/next-version.js';
import { planVersion } from '../../release/pending-changes.js';
import type { ReleasePlan } from '../../release/plan.js';
import { findCutEntries } from '../../validator/history-linter.js';
import { orderChanges, planFiles, type ReleaseFiles } from './release-files.js';

/** One project's release, worked out in full. Nothing is written yet. */
export interface PlannedRelease {
  project: ReleasedProject;
  plan: ReleasePlan;
  files: ReleaseFiles;
  /** The files that `--bump` changes for it. */
  bumped: FileChange[];
  staleLocks: StaleLock[];
  earlyRequirements: readonly EarlyRequirement[];
  warnings: Problem[];
}

/** The releases that get one commit. */
export interface PlannedStep {
  releases: PlannedRelease[];
  /** The fragments for siblings. They come first: once a range has moved, only they tell of it. */
  given: FileChange[];
  /** In the order in which they take effect. */
  changes: FileChange[];
}

export function wantsCommit({ commit, tag }: ReleaseRequest): boolean {
  return Boolean(commit || tag);
}

/** The release's content, and the fragment that keeps a summary from the command line. */
function planContent(
  { loaded, pending, chosen: { version }, isAsked }: ReleasedProject,
  request: ReleaseRequest & { releases: readonly Release[] },
): { plan: ReleasePlan; keptSummary: FileChange | undefined } {
  const { project, config } = loaded;
  const planWith = (typed: string | undefined): ReturnType<typeof planContent> => {
    const written = checkSummaryFlag(config, typed);
    const keptSummary = written ? summaryFragment(project, version, written) : undefined;
    const fragmentName = keptSummary && path.basename(keptSummary.path);
    const summary = written ? { text: config.markup.toRst(written), fragmentName } : undefined;
    return { plan: planVersion(loaded, pending, version, { ...request, summary }), keptSummary };
  };
  const own = planWith(isAsked ? request.summary : undefined);
  const fallback = (isAsked ? undefined : request.summary) ?? request.fallbackSummary;
  return fallback && !own.plan.release.summary ? planWith(fallback) : own;
}

function planOne(
  project: ReleasedProject,
  request: ReleaseRequest,
  scope: object,
): Omit<PlannedRelease, 'bumped' | 'earlyRequirements'> & { edits: BumpEdits | undefined } {
  const { loaded, pending, chosen, effects } = project;
  if (chosen.bump?.open) throw new FraglogError(explainOpenVersion(chosen.bump.open));
  const refresh = refreshReleases(loaded, request);
  const { plan, keptSummary } = planContent(project, { ...request, releases: refresh.releases });
  const { version } = plan.release;
  const bump = {
    root: loaded.project.root,
    name: loaded.manifest?.name,
    ranges: effects.ranges,
    scope,
  };
  const edits =
    request.bump && mayBump(project, version)
      ? planBump(loaded, { ...bump, ...describeNewVersion(project, version) })
      : undefined;
  const files = planFiles(loaded, plan, pending.grader.ignore, {
    portingGuide: request.portingGuide,
    commits: wantsCommit(request),
    keptSummary,
  });
  const warnings = [
    ...findCutEntries(loaded.history, loaded.config.sections),
    ...refresh.warnings,
    ...plan.warnings,
    ...files.problems,
  ];
  return { project, plan, files, edits, staleLocks: edits?.stale ?? [], warnings };
}

/** `bumpedFiles` holds what earlier steps change, since packages share manifests and lock files. */
export function planStep(
  projects: readonly ReleasedProject[],
  request: ReleaseRequest,
  bumpedFiles: BumpedFiles,
  earlyRequirements: readonly EarlyRequirement[],
): PlannedStep {
  const all = projects.map((project) =>
    withPackageName(project, () => planOne(project, request, bumpedFiles)),
  );
  const stages = ['replacements', 'ranges', 'own'] as const;
  const bumped = bumpedFiles.add(
    stages.flatMap((stage) => all.flatMap(({ edits }) => edits?.[stage] ?? [])),
  );
  const releases = all.map(({ edits, ...release }) => {
    const touched = new Set(
      stages.flatMap((stage) => edits?.[stage] ?? []).map(({ file }) => file.path),
    );
    return {
      ...release,
      earlyRequirements,
      bumped: bumped.filter((change) => touched.has(change.path)),
    };
  });
  const given = new Map(
    projects.flatMap(({ effects }) => effects.fragments).map(({ change }) => [change.path, change]),
  );
  return {
    releases,
    given: [...given.values()],
    changes: [...bumped, ...orderChanges(releases.map(({ files }) => files))],
  };
}
