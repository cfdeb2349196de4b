import { approximateVersion, isUnstable } from '../model/versions.js';
import { listWrittenVersions } from '../project/history/history.js';
import type { ProjectOptions } from '../project/options.js';
import { ReleaseTags } from '../project/tags/release-tags.js';
import { fillTagTemplate } from '../project/tags/tag-names.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';
import { openProject } from './shared/open-project.js';

/** How a version is to be published. */
export interface Standing {
  /** The tag that it has, or would get. */
  tag: string;
  isPrerelease: boolean;
  /** It is final, and no final version is higher. */
  isLatest: boolean;
}

/** A shallow checkout lacks the tags of other branches, which are what shows a backport. */
function openAllTags(workspace: Workspace): ReleaseTags | undefined {
  const local = workspace.openTags();
  if (!local?.repository.isShallow()) return local;
  const names = new Set([...local.names, ...local.repository.listRemoteTags('origin')]);
  return new ReleaseTags(local.repository, workspace, [...names]);
}

export function findStanding(options: ProjectOptions, version: string): Standing {
  const workspace = readWorkspace(openProject(options));
  const { versions, tagTemplate = '{version}' } = workspace.config;
  const tags = openAllTags(workspace);
  const outranks = (other: string): boolean =>
    !isUnstable(versions, other) && versions.compare(other, version) > 0;
  const isBackport =
    listWrittenVersions(workspace.history)
      .flatMap((text) => approximateVersion(versions, text) ?? [])
      .some(outranks) || tags?.hasVersion(outranks);
  const isPrerelease = isUnstable(versions, version);
  return {
    tag: tags?.find(version) ?? tags?.nameNewTag(version) ?? fillTagTemplate(tagTemplate, version),
    isPrerelease,
    isLatest: !isPrerelease && !isBackport,
  };
}
