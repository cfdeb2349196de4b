import { unlessFailed } from '../../base/attempt.js';
import { readStats } from '../../files/folder.js';
import type { Takeover } from '../../files/lock.js';
import { isChangedByHead } from '../../git/commit.js';
import { GitTree } from '../../git/git-tree.js';
import { requireVersion } from '../../model/versions.js';
import { findRelease } from '../../project/history/history.js';
import { readOtherHistory } from '../../project/history/older-history.js';
import { requireStatedVersion } from '../../project/manifests/stated-version.js';
import type { Workspace } from '../../project/workspace.js';
import {
  findStep,
  hasLeftovers,
  hasNewFragments,
  isDue,
  type Material,
} from '../../release/forecast.js';
import type { VersionFacts } from '../../release/next-version.js';
import type { ReleaseOptions } from '../shared/types.js';

/** The flag's version, else the manifest's. Undefined for `auto`. */
export function statedVersion(workspace: Workspace, flag: string | undefined): string | undefined {
  if (flag === undefined) return requireStatedVersion(workspace, 'pass --version');
  return flag === 'auto' ? undefined : requireVersion(workspace.config.versions, flag, '--version');
}

/** Whether a release still lacks its commit, or a tag that belongs on HEAD. */
function awaitsGit(workspace: Workspace, version: string, wantsTag = false): boolean {
  const { config, history, openTags } = workspace;
  const tags = openTags();
  if (!tags) return false;
  const { repository } = tags;
  const committed = unlessFailed(() =>
    readOtherHistory(workspace, new GitTree(repository, 'HEAD'), 'HEAD'),
  );
  if (!committed || !findRelease(committed, config.versions, version)) return true;
  return (
    wantsTag && tags.find(version) === undefined && isChangedByHead(repository, history.file.path)
  );
}

export interface Choice {
  version: string;
  /** Nothing is pending and nothing is left to finish, so no file is to be touched. */
  isIdle: boolean;
}

/**
 * The version for `auto`. A release that was cut short comes first, so that a second run finishes
 * it.
 */
export function chooseVersion(
  workspace: Workspace,
  material: Material,
  facts: VersionFacts,
  { summary, cumulative, commit, tag }: ReleaseOptions,
  { killedRunStart = Infinity }: Takeover,
): Choice {
  const { history } = workspace;
  const newest = history.releases.at(-1);
  const hasSummary = summary !== undefined && summary.trim() !== newest?.summary?.trim();
  if (newest && !hasSummary && !hasNewFragments(workspace, material)) {
    const isFromKilledRun = (readStats(history.file.path)?.mtimeMs ?? 0) >= killedRunStart;
    const isCutShort =
      isFromKilledRun ||
      hasLeftovers(workspace, material) ||
      ((commit || tag) && awaitsGit(workspace, newest.version, tag));
    if (isCutShort) return { version: newest.version, isIdle: false };
  }
  const { version } = findStep(workspace, material, facts, cumulative);
  if (hasSummary || isDue(workspace, material, facts, version, cumulative)) {
    return { version, isIdle: false };
  }
  return { version: newest?.version ?? facts.latest ?? version, isIdle: true };
}
