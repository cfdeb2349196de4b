import path from 'node:path';
import { isSameButForLayout } from '../../generator/rendered/passages.js';
import { changesAnything, edited, type FileChange } from '../../files/change.js';
import { FraglogError } from '../../base/failure.js';
import type { Takeover } from '../../files/lock.js';
import { applyEdits, type Problem } from '../../base/problem.js';
import { nextLineStart } from '../../base/source.js';
import { applyChanges } from '../../files/write.js';
import { type Changes, isEmpty, noChanges } from '../../model/changes.js';
import { isIsoDate } from '../../model/dates.js';
import type { Manifest } from '../../project/manifests/manifest.js';
import { openRecognizedProject } from '../../project/project.js';
import { bumpManifest, retireFragments, summaryFragment } from '../../project/fragments/retire.js';
import { updateHistory } from '../../release/history-writer.js';
import type { VersionFacts } from '../../release/next-version.js';
import { composeText } from '../../validator/fixes/compose.js';
import type { ReleasePlan } from '../../release/plan.js';
import {
  emptyReleaseProblem,
  existingRelease,
  missingSummary,
  releaseProblems,
  repeatedVersion,
  versionBefore,
} from '../../validator/gates/release-gate.js';
import { holdsUnreadWords } from '../../validator/rules/truncation.js';
import { loadMarkup } from '../../validator/prose.js';
import { whileLocked } from '../../project/locked.js';
import { renderOutputs } from '../../generator/outputs.js';
import { type Pending, readPending, spentTest } from '../shared/pending.js';
import { forecastRelease, planVersion } from '../shared/planning.js';
import { refreshReleases } from '../shared/refresh.js';
import { prepareCommit } from './release-commit.js';
import { chooseVersion, statedVersion } from './choose-version.js';
import type { ReleaseOptions } from '../shared/types.js';
import { readVersionFacts } from '../shared/version-facts.js';
import { readWorkspace, type Workspace } from '../../project/workspace.js';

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
  committed?: boolean;
  tag?: string | undefined;
  warnings: Problem[];
}

/** `--summary` in the project's markup. */
async function checkSummary(
  { config }: Workspace,
  typed: string | undefined,
): Promise<string | undefined> {
  if (!typed?.trim()) return undefined;
  const markup = await loadMarkup(config.fragmentMarkup);
  const summary = composeText(typed, markup);
  const { faults, cautions } = markup.parse(summary);
  const fault =
    faults[0] ?? cautions.find(({ kind }) => kind === 'hidden-text' || kind === 'whole-document');
  if (fault) throw new FraglogError(`--summary, at character ${fault.start + 1}: ${fault.message}`);
  return summary;
}

/** The ignore file without its lines for released fragments, which would be errors from now on. */
function pruneIgnoreFile({ grader: { ignore } }: Pending, { releases }: ReleasePlan): FileChange[] {
  const { file } = ignore;
  if (!file) return [];
  const isSpent = spentTest(releases);
  const spent = ignore.lines.filter((line) => line.rule !== 'reused-name' && isSpent(line));
  const edits = spent.map(({ start, end }) => ({
    start,
    end: nextLineStart(file.text, end),
    text: '',
  }));
  return edits.length === 0 ? [] : [edited(file, applyEdits(file.text, edits))];
}

/** What is odd about the release as a whole. `hasWork` says that the run has something to record or to commit. */
function findOddities(
  { config, history }: Workspace,
  plan: ReleasePlan,
  hasWork: boolean,
): Problem[] {
  const { before, release, gained } = plan;
  const { version } = release;
  const isPromotion = config.versions.parts(
    versionBefore(history, config, version) ?? version,
  ).isEarly;
  const hasNothing = before ? !hasWork : isEmpty(gained) && !isPromotion;
  const grows =
    before && (!isEmpty(gained) || before.fragments.length !== release.fragments.length);
  return [
    ...(release.summary ? [] : [missingSummary(history, config, version)]),
    ...(hasNothing ? [emptyReleaseProblem(history, version)] : []),
    ...(grows ? [existingRelease(history, version)] : []),
  ];
}

/** A version that is out, though the history lacks it. A tag on HEAD may have been set for this very release. */
function findRepeatedVersion(
  { history, openTags }: Workspace,
  { before, release }: ReleasePlan,
  facts: VersionFacts,
): Problem[] {
  const { version } = release;
  if (before || version !== facts.latest) return [];
  const tags = openTags();
  const tag = tags?.find(version);
  const isOnHead =
    tag !== undefined &&
    tags?.repository.resolveCommit(`refs/tags/${tag}`) === tags?.repository.resolveCommit('HEAD');
  if (facts.handWritten.includes(version))
    return [repeatedVersion(history, version, 'the changelog')];
  return tag === undefined || isOnHead ? [] : [repeatedVersion(history, version, `the tag ${tag}`)];
}

/** A hook may have formatted what an earlier run wrote. Writing it again would have the hook refuse for ever. */
function keepFormatting(change: FileChange): FileChange {
  const { before, after } = change;
  return before && after && isSameButForLayout(before.text, after.text)
    ? { ...change, after: before }
    : change;
}

async function cutRelease(
  workspace: Workspace,
  options: ReleaseOptions,
  takeover: Takeover,
): Promise<ReleaseOutcome> {
  const { project, config, history, manifest } = workspace;
  const stated = statedVersion(workspace, options.version);
  const pending = await readPending(workspace, stated);
  const writtenSummary = await checkSummary(workspace, options.summary);
  const summary = writtenSummary && project.toRst(writtenSummary);
  const facts = readVersionFacts(workspace);
  const { version, isIdle } =
    stated === undefined
      ? chooseVersion(workspace, pending, facts, { ...options, summary }, takeover)
      : { version: stated, isIdle: false };
  const found = [...history.warnings, ...pending.problems];
  if (isIdle) {
    const { problems } = forecastRelease(workspace, pending, facts);
    const warnings = pending.grader.pass([
      ...found,
      ...problems,
      emptyReleaseProblem(history, undefined),
    ]);
    const existed = history.pairs.has(version);
    return {
      version,
      isIdle,
      existed,
      gained: noChanges(),
      changes: [],
      unpublished: [],
      warnings,
    };
  }

  const keptSummary = writtenSummary
    ? summaryFragment(project, version, writtenSummary)
    : undefined;
  const refresh = refreshReleases(workspace, options);
  const fragmentName = keptSummary && path.basename(keptSummary.path);
  const plan = planVersion(workspace, pending, version, {
    ...options,
    releases: refresh.releases,
    summary: summary === undefined ? undefined : { text: summary, fragmentName },
  });
  const wantsCommit = options.commit || options.tag;
  const rendered = renderOutputs(workspace, plan.releases, { portingGuide: options.portingGuide });
  const outputs =
    wantsCommit && plan.before ? rendered.changes.map(keepFormatting) : rendered.changes;
  const withDroppedWords = new Set(plan.warnings.map(({ file }) => file));
  const { copies, unpublished, removals } = retireFragments(
    project,
    version,
    plan.taken,
    (fragment) =>
      withDroppedWords.has(fragment.file) || holdsUnreadWords(fragment, config.sections),
  );
  const recording = [
    updateHistory(history, plan.releases, config),
    ...pruneIgnoreFile(pending, plan),
    ...removals,
  ];
  const written = config.versions.clean(manifest?.version ?? '');
  const manifestOrder =
    written === undefined ? undefined : config.versions.compare(written, version);
  const bumps =
    options.bump && !(stated === undefined && manifestOrder !== undefined && manifestOrder > 0);
  // The history is the point of no return. What comes before it is written again by a second run; what comes after it
  // is still to be seen in the tree, and the second run finishes it.
  const changes = [
    ...outputs,
    ...(bumps ? bumpManifest(manifest, version) : []),
    ...(keptSummary ? [keptSummary] : []),
    ...copies,
    ...unpublished,
    ...recording,
  ];
  const git = wantsCommit
    ? prepareCommit(workspace, plan.release, { changes, outputs }, options.tag)
    : undefined;
  const warnings = pending.grader.pass([
    ...found,
    ...refresh.warnings,
    ...plan.warnings,
    ...rendered.warnings,
    ...rendered.dropped,
    ...releaseProblems(workspace, plan, pending, facts.latest),
    ...findRepeatedVersion(workspace, plan, facts),
    ...findOddities(workspace, plan, recording.some(changesAnything) || git?.isUnfinished === true),
  ]);
  if (!options.dryRun) applyChanges(changes);
  return {
    version,
    lagging:
      !options.bump && manifestOrder !== undefined && manifestOrder < 0 ? manifest : undefined,
    existed: plan.before !== undefined,
    gained: plan.gained,
    changes,
    unpublished: unpublished.map((copy) => copy.path),
    committed: !options.dryRun && git !== undefined && git.run(),
    tag: git?.tag,
    warnings,
  };
}

export async function releaseProject(options: ReleaseOptions): Promise<ReleaseOutcome> {
  if (!isIsoDate(options.date))
    throw new FraglogError(`"${options.date}" is not a date; write it as YYYY-MM-DD`);
  const project = await openRecognizedProject(options);
  const work = (takeover: Takeover = {}): Promise<ReleaseOutcome> =>
    cutRelease(readWorkspace(project), options, takeover);
  return options.dryRun ? work() : whileLocked(project, work);
}
