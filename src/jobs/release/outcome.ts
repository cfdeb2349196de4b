import type { Problem } from '../../base/problem.js';
import { changesAnything, type FileChange } from '../../files/change.js';
import { type Changes, noChanges } from '../../model/changes.js';
import type { Manifest } from '../../model/manifest.js';
import type { ReleaseRequest } from '../../planner/candidate.js';
import { forecastVersion } from '../../planner/forecast.js';
import { compareManifest } from '../../planner/manifest-order.js';
import type { PlannedProject } from '../../planner/repository-plan.js';
import { findVersionBump } from '../../release/pending-changes.js';
import { runChecks, toProblem } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { emptyRelease, explainEmptyRelease } from '../../validator/rules/gates/empty-release.js';
import { foreignFragment } from '../../validator/rules/project/foreign-fragment.js';
import type { PlannedRelease } from './plan-step.js';
import { orderChanges } from './release-files.js';

export interface ReleaseOutcome {
  /** Of a package, where several are released. */
  name: string | undefined;
  /** The command ran in its own folder. */
  isAsked: boolean;
  root: string;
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
  /** The siblings that now have a fragment pending, since their range on it has moved. */
  awaiting?: string[] | undefined;
  committed?: boolean;
  tag?: string | undefined;
  warnings: Problem[];
}

/** Where `auto` has found nothing to do for the project that was asked. */
export function describeIdle(planned: PlannedProject): ReleaseOutcome {
  const { name, loaded, pending, facts } = planned;
  const { project, history } = loaded;
  const version =
    history.releases.at(-1)?.version ??
    facts.base.find() ??
    findVersionBump(loaded, pending, facts).version;
  const warnings = pending.grader.pass([
    ...history.warnings,
    ...pending.problems,
    ...forecastVersion(planned, undefined).problems,
    toProblem(emptyRelease, explainEmptyRelease(history)),
  ]);
  const nothing = { gained: noChanges(), changes: [], unpublished: [] };
  return {
    name,
    isAsked: true,
    root: project.root,
    version,
    isIdle: true,
    existed: history.pairs.has(version),
    ...nothing,
    warnings,
  };
}

/** A package that is left alone only because its changes are written for another tool. */
export function checkLeftAlone({ pending }: PlannedProject): Problem[] {
  return pending.grader.pass(pending.problems.filter(({ rule }) => rule === foreignFragment));
}

/** Fails if the release must not be made. */
function checkRelease(
  release: PlannedRelease,
  hasWork: boolean,
  request: ReleaseRequest,
): Problem[] {
  const { loaded, pending, facts } = release.project;
  const { plan, files, staleLocks, earlyRequirements } = release;
  const subject = {
    loaded,
    facts,
    pending,
    plan,
    hasWork: hasWork || release.bumped.some(changesAnything),
    staleLocks,
    earlyRequirements,
    bumped: request.bump ? [...release.bumped, ...orderChanges([files])] : undefined,
    isCumulative: request.cumulative ?? false,
    isTagging: request.tag ?? false,
  };
  const rules = listRules(loaded.project);
  return pending.grader.pass([
    ...loaded.history.warnings,
    ...pending.problems,
    ...release.warnings,
    ...runChecks(rules, 'plan', subject),
    ...runChecks(rules, 'cut', subject),
  ]);
}

export function describeOutcome(
  release: PlannedRelease,
  hasWork: boolean,
  request: ReleaseRequest,
): ReleaseOutcome {
  const { project, plan, files, bumped } = release;
  const {
    name,
    loaded,
    chosen: { version },
    effects,
  } = project;
  const { config, manifest } = loaded;
  const keepsVersionElsewhere =
    manifest !== undefined && manifest.version === undefined && !manifest.kind.isVersionedByTags;
  return {
    name,
    isAsked: project.isAsked,
    root: loaded.project.root,
    version,
    lagging: !request.bump && compareManifest(loaded, version) < 0 ? manifest : undefined,
    isUnbumped: request.bump && keepsVersionElsewhere && config.versionFiles.length === 0,
    existed: plan.before !== undefined,
    gained: plan.gained,
    // In the order of their interest to a reader.
    changes: [
      ...files.outputs,
      ...bumped,
      ...effects.fragments.map(({ change }) => change),
      ...files.copies,
      files.history,
      ...files.removals,
    ],
    awaiting: effects.fragments.map(({ root }) => root),
    unpublished: files.unpublished.map((copy) => copy.path),
    warnings: checkRelease(release, hasWork, request),
  };
}
