import { isChangedByHead } from '../../git/commit.js';
import { unlessFailed } from '../../base/attempt.js';
import { FraglogError, orFail } from '../../base/failure.js';
import type { Takeover } from '../../files/lock.js';
import { relativePath } from '../../files/paths.js';
import { readStats } from '../../files/folder.js';
import { findRelease, parseHistory } from '../../project/history/history.js';
import { MANIFEST_KINDS } from '../../ansible/manifests/galaxy.js';
import { manifestFailure, placeOfVersion } from '../../project/manifests/manifest.js';
import { requireVersion } from '../../model/versions.js';
import type { VersionFacts } from '../../release/next-version.js';
import type { Material } from '../shared/pending.js';
import { findStep, hasLeftovers, hasNewFragments, isDue, planVersion } from '../shared/planning.js';
import type { ReleaseOptions } from '../shared/types.js';
import type { Workspace } from '../../project/workspace.js';

/** The version that the manifest states. `wayOut` is another way to give one. */
export function manifestVersion({ project, config, manifest }: Workspace, wayOut: string): string {
  if (!manifest) {
    const names = MANIFEST_KINDS[project.kind].map(({ file }) => file);
    throw new FraglogError(
      `there is no manifest, such as ${names[0]}, to take the version from; ${wayOut}`,
    );
  }
  const version = config.versions.clean(manifest.version ?? '');
  if (version !== undefined) return version;
  const message =
    manifest.version === undefined
      ? `there is no version to be read here; ${wayOut}`
      : `${config.versions.explain(manifest.version)}; mend it, or ${wayOut}`;
  throw manifestFailure(manifest.file, placeOfVersion(manifest), message);
}

/** The flag's version, else the manifest's. Undefined for `auto`. */
export function statedVersion(workspace: Workspace, flag: string | undefined): string | undefined {
  if (flag === undefined) return manifestVersion(workspace, 'pass --version');
  return flag === 'auto' ? undefined : requireVersion(workspace.config.versions, flag, '--version');
}

/** Whether a release still lacks its commit, or a tag that belongs on HEAD. */
function awaitsGit(
  { project, config, history, openTags }: Workspace,
  version: string,
  wantsTag = false,
): boolean {
  const tags = openTags();
  if (!tags) return false;
  const { repository } = tags;
  const committed = unlessFailed(() => {
    const file = orFail(
      repository.read('HEAD', relativePath(project.root, history.file.path)),
      'the history',
    );
    return file && findRelease(parseHistory(file, config), config.versions, version);
  });
  if (!committed) return true;
  return (
    wantsTag && tags.find(version) === undefined && isChangedByHead(repository, history.file.path)
  );
}

export interface Choice {
  version: string;
  /** Nothing is pending and nothing is left to finish, so no file is to be touched. */
  isIdle: boolean;
}

/** The version for `auto`. A release that was cut short comes first, so that a second run finishes it. */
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
  const hasPlugins = (): boolean =>
    planVersion(workspace, { ...material, states: [] }, version, { cumulative }).gained.newItems
      .length > 0;
  if (
    hasSummary ||
    hasNewFragments(workspace, material) ||
    isDue(workspace, material, facts, hasPlugins())
  )
    return { version, isIdle: false };
  return { version: newest?.version ?? facts.latest ?? version, isIdle: true };
}
