import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import type { Takeover } from '../../files/lock.js';
import { applyChanges } from '../../files/write.js';
import { convertTyped } from '../../markup/markups.js';
import { type Changes, noChanges } from '../../model/changes.js';
import { isIsoDate } from '../../model/dates.js';
import type { Manifest } from '../../model/manifest.js';
import { finalVersion } from '../../model/versions.js';
import type { Config } from '../../project/config/config.js';
import { summaryFragment } from '../../project/fragments/retire.js';
import { whileLocked } from '../../project/locked.js';
import { planBump } from '../../project/manifests/bump/bump.js';
import { goMod } from '../../project/manifests/go-mod.js';
import { loadProject, type LoadedProject } from '../../project/loaded-project.js';
import { planVersion } from '../../release/pending-changes.js';
import type { VersionFacts } from '../../release/next-version.js';
import { findCutEntries } from '../../validator/history-linter.js';
import { runChecks, toProblem } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { emptyRelease, explainEmptyRelease } from '../../validator/rules/gates/empty-release.js';
import { openRecognizedProject } from '../../loader/open-project.js';
import { type LintedChanges, readPending } from '../../planner/pending.js';
import { forecastRelease } from '../../planner/forecast.js';
import { refreshReleases } from '../../planner/refresh.js';
import type { ReleaseOptions } from '../../api/options.js';
import { readVersionFacts } from '../../planner/version-facts.js';
import { chooseVersion, statedVersion } from './choose-version.js';
import { prepareCommit } from './release-commit.js';
import { planFiles } from './release-files.js';

export interface ReleaseRequest extends ReleaseOptions {
  /** For a release that would have no summary. Unlike `summary`, it never counts as pending. */
  fallbackSummary?: string | undefined;
}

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
function compareManifest({ config, manifest }: LoadedProject, version: string): number {
  const written = config.versions.clean(manifest?.version ?? '');
  return written === undefined ? 0 : config.versions.compare(written, version);
}

function stayIdle(
  loaded: LoadedProject,
  pending: LintedChanges,
  facts: VersionFacts,
  version: string,
): ReleaseOutcome {
  const { history } = loaded;
  const warnings = pending.grader.pass([
    ...history.warnings,
    ...pending.problems,
    ...forecastRelease(loaded, pending, facts).problems,
    toProblem(emptyRelease, explainEmptyRelease(history)),
  ]);
  const existed = history.pairs.has(version);
  return {
    version,
    isIdle: true,
    existed,
    gained: noChanges(),
    changes: [],
    unpublished: [],
    warnings,
  };
}

function cutRelease(
  loaded: LoadedProject,
  options: ReleaseRequest,
  takeover: Takeover,
): ReleaseOutcome {
  const { project, config, history, manifest } = loaded;
  const stated = statedVersion(loaded, options);
  const pending = readPending(loaded, stated);
  const writtenSummary = checkSummaryFlag(config, options.summary);
  const summary = writtenSummary && config.markup.toRst(writtenSummary);
  const facts = readVersionFacts(loaded, options.date);
  const { version, isIdle } =
    stated === undefined
      ? chooseVersion(loaded, pending, facts, { ...options, summary }, takeover)
      : { version: stated, isIdle: false };
  if (isIdle) return stayIdle(loaded, pending, facts, version);

  const keptSummary = writtenSummary
    ? summaryFragment(project, version, writtenSummary)
    : undefined;
  const fragmentName = keptSummary && path.basename(keptSummary.path);
  const refresh = refreshReleases(loaded, options);
  const plan = planVersion(loaded, pending, version, {
    ...options,
    releases: refresh.releases,
    summary: summary === undefined ? undefined : { text: summary, fragmentName },
  });
  const { fallbackSummary, ...others } = options;
  if (fallbackSummary && !plan.release.summary) {
    return cutRelease(loaded, { ...others, summary: fallbackSummary }, takeover);
  }
  const commits = Boolean(options.commit || options.tag);
  const manifestOrder = compareManifest(loaded, version);
  // Only a version that the user named, or a pre-release of the manifest's own, may lower that.
  const mayBump =
    stated !== undefined ||
    manifestOrder <= 0 ||
    (options.pre !== undefined &&
      compareManifest(loaded, finalVersion(config.versions, version)) <= 0);
  const files = planFiles(loaded, plan, pending.grader.ignore, {
    portingGuide: options.portingGuide,
    bumped: options.bump && mayBump ? planBump(loaded, plan.release.version, facts.latest) : [],
    commits,
    keptSummary,
  });
  const git = commits ? prepareCommit(loaded, plan.release, files, options.tag) : undefined;

  const rules = listRules(project);
  const hasWork = files.recordsAnything || git?.isUnfinished === true;
  const subject = { loaded, facts, pending: pending, plan, hasWork };
  const warnings = pending.grader.pass([
    ...history.warnings,
    ...pending.problems,
    ...findCutEntries(history, config.sections),
    ...refresh.warnings,
    ...plan.warnings,
    ...files.problems,
    ...runChecks(rules, 'plan', subject),
    ...runChecks(rules, 'cut', subject),
  ]);
  if (!options.dryRun) applyChanges(files.changes);
  return {
    version,
    lagging: !options.bump && manifestOrder < 0 ? manifest : undefined,
    isUnbumped:
      options.bump &&
      manifest !== undefined &&
      manifest.version === undefined &&
      manifest.kind !== goMod &&
      config.versionFiles.length === 0,
    existed: plan.before !== undefined,
    gained: plan.gained,
    changes: files.changes,
    unpublished: files.unpublished.map((copy) => copy.path),
    committed: !options.dryRun && git !== undefined && git.run(),
    tag: git?.tag,
    warnings,
  };
}

export async function releaseProject(options: ReleaseRequest): Promise<ReleaseOutcome> {
  if (!isIsoDate(options.date)) {
    throw new FraglogError(`"${options.date}" is not a date; write it as YYYY-MM-DD`);
  }
  const project = openRecognizedProject(options);
  const work = (takeover: Takeover = {}): ReleaseOutcome =>
    cutRelease(loadProject(project), options, takeover);
  return options.dryRun ? work() : whileLocked(project, work);
}
