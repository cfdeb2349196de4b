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
import { readWorkspace, type Workspace } from '../../project/workspace.js';
import { planVersion } from '../../release/forecast.js';
import type { VersionFacts } from '../../release/next-version.js';
import { findCutEntries } from '../../validator/history-linter.js';
import { runChecks, toProblem } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { emptyRelease, explainEmptyRelease } from '../../validator/rules/gates/empty-release.js';
import { openRecognizedProject } from '../shared/open-project.js';
import { type Pending, readPending } from '../shared/pending.js';
import { forecastRelease } from '../shared/planning.js';
import { refreshReleases } from '../shared/refresh.js';
import type { ReleaseOptions } from '../shared/types.js';
import { readVersionFacts } from '../shared/version-facts.js';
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
function compareManifest({ config, manifest }: Workspace, version: string): number {
  const written = config.versions.clean(manifest?.version ?? '');
  return written === undefined ? 0 : config.versions.compare(written, version);
}

function stayIdle(
  workspace: Workspace,
  pending: Pending,
  facts: VersionFacts,
  version: string,
): ReleaseOutcome {
  const { history } = workspace;
  const warnings = pending.grader.pass([
    ...history.warnings,
    ...pending.problems,
    ...forecastRelease(workspace, pending, facts).problems,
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
  workspace: Workspace,
  options: ReleaseRequest,
  takeover: Takeover,
): ReleaseOutcome {
  const { project, config, history, manifest } = workspace;
  const stated = statedVersion(workspace, options);
  const pending = readPending(workspace, stated);
  const writtenSummary = checkSummaryFlag(config, options.summary);
  const summary = writtenSummary && config.markup.toRst(writtenSummary);
  const facts = readVersionFacts(workspace, options.date);
  const { version, isIdle } =
    stated === undefined
      ? chooseVersion(workspace, pending, facts, { ...options, summary }, takeover)
      : { version: stated, isIdle: false };
  if (isIdle) return stayIdle(workspace, pending, facts, version);

  const keptSummary = writtenSummary
    ? summaryFragment(project, version, writtenSummary)
    : undefined;
  const fragmentName = keptSummary && path.basename(keptSummary.path);
  const refresh = refreshReleases(workspace, options);
  const plan = planVersion(workspace, pending, version, {
    ...options,
    releases: refresh.releases,
    summary: summary === undefined ? undefined : { text: summary, fragmentName },
  });
  const { fallbackSummary, ...others } = options;
  if (fallbackSummary && !plan.release.summary) {
    return cutRelease(workspace, { ...others, summary: fallbackSummary }, takeover);
  }
  const commits = Boolean(options.commit || options.tag);
  const manifestOrder = compareManifest(workspace, version);
  // Only a version that the user named, or a pre-release of the manifest's own, may lower that.
  const mayBump =
    stated !== undefined ||
    manifestOrder <= 0 ||
    (options.pre !== undefined &&
      compareManifest(workspace, finalVersion(config.versions, version)) <= 0);
  const files = planFiles(workspace, plan, pending.grader.ignore, {
    portingGuide: options.portingGuide,
    bumped: options.bump && mayBump ? planBump(workspace, plan.release.version, facts.latest) : [],
    commits,
    keptSummary,
  });
  const git = commits ? prepareCommit(workspace, plan.release, files, options.tag) : undefined;

  const rules = listRules(project);
  const hasWork = files.recordsAnything || git?.isUnfinished === true;
  const subject = { workspace, facts, material: pending, plan, hasWork };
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
    cutRelease(readWorkspace(project), options, takeover);
  return options.dryRun ? work() : whileLocked(project, work);
}
