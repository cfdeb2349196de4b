import type { ReleaseOptions } from '../../api/options.js';
import { unlessFailed } from '../../base/attempt.js';
import { FraglogError } from '../../base/failure.js';
import { salvageFile } from '../../base/problem.js';
import { readStats } from '../../files/folder.js';
import type { Takeover } from '../../files/lock.js';
import { readRenderedFile } from '../../generator/existing/existing-files.js';
import { listTargets } from '../../generator/output-targets.js';
import { isChangedByHead } from '../../git/commit.js';
import { GitTree } from '../../git/git-tree.js';
import type { Release } from '../../model/changes.js';
import { STAGES } from '../../model/stages.js';
import { requireVersion } from '../../model/versions.js';
import { readVersionFacts } from '../../planner/version-facts.js';
import { findRelease } from '../../project/history/history.js';
import { readOtherHistory } from '../../project/history/older-history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { requireStatedVersion } from '../../project/manifests/stated-version.js';
import { findNextPrerelease, findStage } from '../../release/next-prerelease.js';
import {
  explainOpenVersion,
  findComingVersion,
  type VersionFacts,
} from '../../release/next-version.js';
import {
  findVersionBump,
  hasLeftovers,
  hasNewFragments,
  isDue,
  type PendingChanges,
} from '../../release/pending-changes.js';

/** Outside Ansible's layout, a manifest mostly names the last release, or a development version. */
function defaultsToAuto(loaded: LoadedProject): boolean {
  const { config, manifest } = loaded;
  if (!config.keepsAChangelog) return false;
  const coming = findComingVersion(config.versions, readVersionFacts(loaded));
  return coming === undefined || coming !== config.versions.clean(manifest?.version ?? '');
}

/** The flag's version, else the manifest's. Undefined for `auto`. */
export function statedVersion(
  loaded: LoadedProject,
  { version, pre }: ReleaseOptions,
): string | undefined {
  if (pre !== undefined && !STAGES.includes(pre)) {
    throw new FraglogError(`--pre must be one of ${STAGES.join(', ')}`);
  }
  if (version === 'auto' || (pre && version === undefined)) return undefined;
  if (pre) throw new FraglogError('--pre works out the version; drop it, or pass --version auto');
  if (version === undefined && defaultsToAuto(loaded)) return undefined;
  if (version === undefined) return requireStatedVersion(loaded, 'pass --version');
  return requireVersion(loaded.config.versions, version, '--version');
}

/** Whether a release still lacks its commit, or a tag that belongs on HEAD. */
function awaitsGit(loaded: LoadedProject, version: string, wantsTag = false): boolean {
  const { config, history, openTags } = loaded;
  const tags = openTags();
  if (!tags) return false;
  const { repository } = tags;
  if (repository.resolveCommit('HEAD') === undefined) return true;
  const committed = unlessFailed(() =>
    readOtherHistory(loaded, new GitTree(repository, 'HEAD'), 'HEAD'),
  );
  if (!committed || !findRelease(committed, config.versions, version)) return true;
  return (
    wantsTag && tags.find(version) === undefined && isChangedByHead(repository, history.file.path)
  );
}

/** Where a release removes no fragment, only a changelog without it shows that it was cut short. */
function lacksRelease(loaded: LoadedProject, { version, fragments }: Release): boolean {
  if (!loaded.config.keepFragments && fragments.length > 0) return false;
  return listTargets(loaded, version, {}).some(
    (target) =>
      salvageFile(readRenderedFile(loaded.project, target.path))
        ?.text.replaceAll('\\', '')
        .includes(version) === false,
  );
}

export interface ChosenVersion {
  version: string;
  /** Nothing is pending and nothing is left to finish, so no file is to be touched. */
  isIdle: boolean;
}

/**
 * The version for `auto`. A release that was cut short comes first, so that a second run finishes
 * it.
 */
export function chooseVersion(
  loaded: LoadedProject,
  pending: PendingChanges,
  facts: VersionFacts,
  { summary, cumulative, commit, tag, pre }: ReleaseOptions,
  { killedRunStart = Infinity }: Takeover,
): ChosenVersion {
  const { config, history } = loaded;
  const newest = history.releases.at(-1);
  const hasSummary = summary !== undefined && summary.trim() !== newest?.summary?.trim();
  if (newest && !hasSummary && !hasNewFragments(loaded, pending)) {
    const isFromKilledRun = (readStats(history.file.path)?.mtimeMs ?? 0) >= killedRunStart;
    const isCutShort =
      isFromKilledRun ||
      hasLeftovers(loaded, pending) ||
      lacksRelease(loaded, newest) ||
      ((commit || tag) && awaitsGit(loaded, newest.version, tag));
    if (isCutShort) return { version: newest.version, isIdle: false };
  }
  const { version, open } = findVersionBump(loaded, pending, facts, cumulative);
  // With nothing new, a pre-release moves on to another stage, and never to its own next number.
  const isRepeat =
    pre !== undefined &&
    findStage(newest?.version ?? '') === pre &&
    !hasNewFragments(loaded, pending);
  if (!hasSummary && (isRepeat || !isDue(loaded, pending, facts, version, cumulative))) {
    return { version: newest?.version ?? facts.latest ?? version, isIdle: true };
  }
  if (open) throw new FraglogError(explainOpenVersion(open));
  if (pre === undefined) return { version, isIdle: false };
  const known = facts.listKnown().map((release) => release.version);
  return { version: findNextPrerelease(config.versions, version, pre, known), isIdle: false };
}
