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
}

/** A shallow checkout lacks the tags of other branches, which are what shows a backport. */
async function openAllTags(loaded: LoadedProject): Promise<ReleaseTags | undefined> {
  const local = loaded.openTags();
  if (!local?.repository.isShallow()) return local;
  const names = new Set([...local.names, ...(await listOriginTags(local.repository))]);
  return new ReleaseTags(local.repository, loaded, [...names]);
}

export async function describeGitHubRelease(
  options: ProjectOptions,
  version: string,
): Promise<GitHubRelease> {
  const loaded = loadProject(openProject(options));
  const { versions, tagTemplate = '{version}' } = loaded.config;
  const tags = await openAllTags(loaded);
  const outranks = (other: string): boolean =>
    !isUnstable(versions, other) && versions.compare(other, version) > 0;
  const isBackport =
    listWrittenVersions(loaded.history)
      .flatMap((text) => approximateVersion(versions, text) ?? [])
      .some(outranks) || tags?.hasVersion(outranks);
  const isPrerelease = isUnstable(versions, version);
  return {
    tag: tags?.find(version) ?? tags?.nameNewTag(version) ?? fillTagTemplate(tagTemplate, version),
    isPrerelease,
    isLatest: !isPrerelease && !isBackport,
  };
}
