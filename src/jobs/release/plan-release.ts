import path from 'node:path';
import type { ReleaseOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import type { Takeover } from '../../files/lock.js';
import { convertTyped } from '../../markup/markups.js';
import type { Release } from '../../model/changes.js';
import type { Stage } from '../../model/stages.js';
import { finalVersion } from '../../model/versions.js';
import { type LintedChanges, readPending } from '../../planner/pending.js';
import { refreshReleases } from '../../planner/refresh.js';
import { readVersionFacts } from '../../planner/version-facts.js';
import type { Config } from '../../project/config/config.js';
import { summaryFragment } from '../../project/fragments/retire.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { planBump } from '../../project/manifests/bump/bump.js';
import type { VersionFacts } from '../../release/next-version.js';
import { planVersion } from '../../release/pending-changes.js';
import type { ReleasePlan } from '../../release/plan.js';
import { findCutEntries } from '../../validator/history-linter.js';
import { chooseVersion, statedVersion } from './choose-version.js';
import { planFiles, type ReleaseFiles } from './release-files.js';

export interface ReleaseRequest extends ReleaseOptions {
  /** For a release that would have no summary. Unlike `summary`, it never counts as pending. */
  fallbackSummary?: string | undefined;
}

/** A release that is worked out in full. Nothing is written yet. */
export interface PlannedRelease {
  loaded: LoadedProject;
  pending: LintedChanges;
  facts: VersionFacts;
  version: string;
  /** Undefined where `auto` found nothing to do. */
  work: { plan: ReleasePlan; files: ReleaseFiles; warnings: Problem[] } | undefined;
}

/** `--summary` in the project's markup. */
function checkSummaryFlag({ markup }: Config, typed: string | undefined): string | undefined {
  if (!typed?.trim()) return undefined;
  const summary = convertTyped(typed, markup);
  const { faults, cautions } = markup.parse(summary);
  const fault =
    faults[0] ?? cautions.find(({ kind }) => kind === 'hidden-text' || kind === 'whole-document');
  if (fault) throw new FraglogError(`--summary, at character ${fault.start + 1}: ${fault.message}`);
  return summary;
}

/** Below zero where the manifest lags behind a version. Zero too where it states none. */
export function compareManifest({ config, manifest }: LoadedProject, version: string): number {
  const written = config.versions.clean(manifest?.version ?? '');
  return written === undefined ? 0 : config.versions.compare(written, version);
}

/** Only a version that the user named, or a pre-release of the manifest's own, may lower that. */
function mayBump(loaded: LoadedProject, version: string, isStated: boolean, pre?: Stage): boolean {
  if (isStated || compareManifest(loaded, version) <= 0) return true;
  const final = finalVersion(loaded.config.versions, version);
  return pre !== undefined && compareManifest(loaded, final) <= 0;
}

/** The release's content, and the fragment that keeps a summary from the command line. */
function planContent(
  loaded: LoadedProject,
  pending: LintedChanges,
  version: string,
  options: ReleaseRequest & { releases: readonly Release[] },
): { plan: ReleasePlan; keptSummary: FileChange | undefined } {
  const { project, config } = loaded;
  const planWith = (typed: string | undefined): ReturnType<typeof planContent> => {
    const written = checkSummaryFlag(config, typed);
    const keptSummary = written ? summaryFragment(project, version, written) : undefined;
    const fragmentName = keptSummary && path.basename(keptSummary.path);
    const summary = written ? { text: config.markup.toRst(written), fragmentName } : undefined;
    return { plan: planVersion(loaded, pending, version, { ...options, summary }), keptSummary };
  };
  const own = planWith(options.summary);
  const { fallbackSummary } = options;
  return fallbackSummary && !own.plan.release.summary ? planWith(fallbackSummary) : own;
}

export function planProjectRelease(
  loaded: LoadedProject,
  options: ReleaseRequest,
  takeover: Takeover,
): PlannedRelease {
  const { config, history } = loaded;
  const stated = statedVersion(loaded, options);
  const pending = readPending(loaded, stated);
  const writtenSummary = checkSummaryFlag(config, options.summary);
  const summary = writtenSummary && config.markup.toRst(writtenSummary);
  const facts = readVersionFacts(loaded, options.date);
  const { version, isIdle } =
    stated === undefined
      ? chooseVersion(loaded, pending, facts, { ...options, summary }, takeover)
      : { version: stated, isIdle: false };
  if (isIdle) return { loaded, pending, facts, version, work: undefined };

  const refresh = refreshReleases(loaded, options);
  const { plan, keptSummary } = planContent(loaded, pending, version, {
    ...options,
    releases: refresh.releases,
  });
  const bumps = options.bump && mayBump(loaded, version, stated !== undefined, options.pre);
  const files = planFiles(loaded, plan, pending.grader.ignore, {
    portingGuide: options.portingGuide,
    bumped: bumps ? planBump(loaded, plan.release.version, facts.latest) : [],
    commits: wantsCommit(options),
    keptSummary,
  });
  const warnings = [
    ...findCutEntries(history, config.sections),
    ...refresh.warnings,
    ...plan.warnings,
    ...files.problems,
  ];
  return { loaded, pending, facts, version, work: { plan, files, warnings } };
}

export function wantsCommit({ commit, tag }: ReleaseOptions): boolean {
  return Boolean(commit || tag);
}
