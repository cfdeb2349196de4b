import type { ReleaseOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import type { Takeover } from '../../files/lock.js';
import { applyChanges } from '../../files/write.js';
import { openRecognizedProject } from '../../loader/open-project.js';
import { type Changes, noChanges } from '../../model/changes.js';
import { isIsoDate } from '../../model/dates.js';
import type { Manifest } from '../../model/manifest.js';
import { forecastRelease } from '../../planner/forecast.js';
import { loadProject } from '../../project/loaded-project.js';
import { whileLocked } from '../../project/locked.js';
import type { Project } from '../../project/project.js';
import { runChecks, toProblem } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { emptyRelease, explainEmptyRelease } from '../../validator/rules/gates/empty-release.js';
import {
  compareManifest,
  type PlannedRelease,
  planProjectRelease,
  type ReleaseRequest,
  wantsCommit,
} from './plan-release.js';
import { prepareCommit, type PreparedCommit, startCommitLookups } from './release-commit.js';

export interface ReleaseOutcome {
  version: string;
  /** Whether the history had the version before. */
  existed: boolean;
  /** `auto` found nothing to do. */
  isIdle?: boolean;
  gained: Changes;
  changes: FileChange[];
  /** Copies of fragments that hold words which the release does not show. */
  unpublished: string[];
  /** The manifest, if it is left at an older version. */
  lagging?: Manifest | undefined;
  /** `bump` found no file that states the version, though the project seems to keep one. */
  isUnbumped?: boolean;
  committed?: boolean;
  tag?: string | undefined;
  warnings: Problem[];
}

function listReleaseProblems(
  { loaded, pending, facts, work }: PlannedRelease,
  commit: PreparedCommit | undefined,
  isCumulative: boolean,
  bump: boolean | undefined,
): Problem[] {
  if (!work) {
    const empty = toProblem(emptyRelease, explainEmptyRelease(loaded.history));
    return [...forecastRelease(loaded, pending, facts).problems, empty];
  }
  const rules = listRules(loaded.project);
  const hasWork = work.files.recordsAnything || commit?.isUnfinished === true;
  const bumped = bump ? work.files.changes : undefined;
  const subject = { loaded, facts, pending, plan: work.plan, hasWork, isCumulative, bumped };
  return [
    ...work.warnings,
    ...runChecks(rules, 'plan', subject),
    ...runChecks(rules, 'cut', subject),
  ];
}

/** Fails if the release must not be made. */
function describeOutcome(
  planned: PlannedRelease,
  commit: PreparedCommit | undefined,
  { bump, cumulative = false }: ReleaseOptions,
): ReleaseOutcome {
  const { loaded, pending, version, work } = planned;
  const { config, history, manifest } = loaded;
  const problems = listReleaseProblems(planned, commit, cumulative, bump);
  const warnings = pending.grader.pass([...history.warnings, ...pending.problems, ...problems]);
  if (!work) {
    const existed = history.pairs.has(version);
    const nothing = { gained: noChanges(), changes: [], unpublished: [] };
    return { version, isIdle: true, existed, ...nothing, warnings };
  }
  const keepsVersionElsewhere =
    manifest !== undefined && manifest.version === undefined && !manifest.kind.isVersionedByTags;
  return {
    version,
    lagging: !bump && compareManifest(loaded, version) < 0 ? manifest : undefined,
    isUnbumped: bump && keepsVersionElsewhere && config.versionFiles.length === 0,
    existed: work.plan.before !== undefined,
    gained: work.plan.gained,
    changes: work.files.changes,
    unpublished: work.files.unpublished.map((copy) => copy.path),
    tag: commit?.tag,
    warnings,
  };
}

async function applyRelease(
  outcome: ReleaseOutcome,
  commit: PreparedCommit | undefined,
): Promise<ReleaseOutcome> {
  applyChanges(outcome.changes);
  const committed = await commit?.run();
  return { ...outcome, committed };
}

async function planAndApply(
  project: Project,
  options: ReleaseRequest,
  takeover: Takeover = {},
): Promise<ReleaseOutcome> {
  const awaitLookups = wantsCommit(options) ? await startCommitLookups(project) : undefined;
  const planned = planProjectRelease(loadProject(project), options, takeover);
  const { loaded, work } = planned;
  const commit =
    work &&
    awaitLookups &&
    prepareCommit(loaded, work.plan.release, work.files, await awaitLookups(), options.tag);
  const outcome = describeOutcome(planned, commit, options);
  return options.dryRun || outcome.isIdle ? outcome : applyRelease(outcome, commit);
}

export async function releaseProject(options: ReleaseRequest): Promise<ReleaseOutcome> {
  if (!isIsoDate(options.date)) {
    throw new FraglogError(`"${options.date}" is not a date; write it as YYYY-MM-DD`);
  }
  const project = openRecognizedProject(options);
  if (options.dryRun) return planAndApply(project, options);
  return whileLocked(project, (takeover) => planAndApply(project, options, takeover));
}
