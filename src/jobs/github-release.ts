import { listOriginTags } from '../git/remote.js';
import { openProject } from '../loader/open-project.js';
import { approximateVersion, isUnstable } from '../model/versions.js';
import { listWrittenVersions } from '../project/history/history.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import type { ProjectOptions } from '../project/options.js';
import { ReleaseTags } from '../project/tags/release-tags.js';
import { fillTagTemplate } from '../project/tags/tag-names.js';

/** How a version is to be published. */
export interface GitHubRelease {
  /** The tag that it has, or would get. */
  tag: string;
  isPrerelease: boolean;
  /** It is final, and no final version is higher. */
  isLatest: boolean;
  /** The remote did not give its tags, one of which may be higher. */
  isLatestInDoubt: boolean;
}

/** A shallow checkout lacks the tags of other branches, which are what shows a backport. */
async function openAllTags(
  loaded: LoadedProject,
): Promise<{ tags: ReleaseTags | undefined; areAll: boolean }> {
  const local = loaded.openTags();
  if (!local?.repository.isShallow()) return { tags: local, areAll: true };
  const remote = await listOriginTags(local.repository);
  const names = new Set([...local.names, ...(remote ?? [])]);
  return {
    tags: new ReleaseTags(local.repository, loaded, [...names]),
    areAll: remote !== undefined,
  };
}

export async function describeGitHubRelease(
  options: ProjectOptions,
  version: string,
): Promise<GitHubRelease> {
  const loaded = loadProject(openProject(options));
  const { versions, tagTemplate = '{version}' } = loaded.config;
  const { tags, areAll } = await openAllTags(loaded);
  const outranks = (other: string): boolean =>
    !isUnstable(versions, other) && versions.compare(other, version) > 0;
  const isBackport =
    listWrittenVersions(loaded.history)
      .flatMap((text) => approximateVersion(versions, text) ?? [])
      .some(outranks) || tags?.findHighestBetween(version, undefined, outranks) !== undefined;
  const isPrerelease = isUnstable(versions, version);
  return {
    tag: tags?.find(version) ?? tags?.nameNewTag(version) ?? fillTagTemplate(tagTemplate, version),
    isPrerelease,
    isLatest: !isPrerelease && !isBackport,
    isLatestInDoubt: !isPrerelease && !isBackport && !areAll,
  };
}
