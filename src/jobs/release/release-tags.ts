import { FraglogError } from '../../base/failure.js';
import { groupBy } from '../../base/order.js';
import { listed, shellWord } from '../../base/text.js';
import { isTagName } from '../../git/commit.js';
import type { ReleasedProject } from '../../planner/repository-plan.js';
import { findRelease } from '../../project/history/history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { parseTag } from '../../project/tags/tag-names.js';
import type { PlannedRelease } from './plan-step.js';

export interface PlannedTag {
  name: string;
  version: string;
  exists: boolean;
}

function chooseTag(
  { openTags, history, config }: LoadedProject,
  version: string,
  wanted: string,
  hasWork: boolean,
): PlannedTag {
  const tags = openTags();
  const own = tags?.find(version);
  if (own !== undefined && !hasWork) return { name: own, version, exists: true };
  const name = own ?? wanted;
  if (own !== undefined && findRelease(history, config.versions, version)) {
    throw new FraglogError(
      `the tag ${own} already exists; release another version or, if it is not pushed yet, remove it with "git tag --delete ${shellWord(own)}" and run this again`,
    );
  }
  const taken = [name, ...(name === version ? [`v${version}`] : [])].find((other) =>
    tags?.names.includes(other),
  );
  if (taken !== undefined) {
    throw new FraglogError(
      `the tag ${taken} already exists; release another version or, if the tag is another package's, ` +
        'give this one tags of its own with "tag_template" under "fraglog:" in the config',
    );
  }
  return { name, version, exists: false };
}

function nameNewTag({ project, plan }: PlannedRelease): string {
  const { version } = plan.release;
  return project.loaded.openTags()?.nameNewTag(version) ?? version;
}

/** One tag stands for a whole group if a member has had such tags. Otherwise each has its own. */
function nameTagInGroup(release: PlannedRelease, step: readonly PlannedRelease[]): string {
  const { name, loaded, group } = release.project;
  const own = nameNewTag(release);
  if (loaded.config.tagTemplate !== undefined || group.length < 2) return own;
  const isBare = (tag: string): boolean => parseTag(loaded, tag)?.form === 'bare';
  const { version } = release.plan.release;
  const shared = step
    .filter(({ project }) => project.group === group)
    .flatMap(({ project }) => project.loaded.openTags()?.nameLikeHighest(version) ?? [])
    .find(isBare);
  return shared ?? (isBare(own) ? `${name}@${version}` : own);
}

export function planTag(
  release: PlannedRelease,
  step: readonly PlannedRelease[],
  hasWork: boolean,
): PlannedTag {
  const { loaded } = release.project;
  const tag = chooseTag(
    loaded,
    release.plan.release.version,
    nameTagInGroup(release, step),
    hasWork,
  );
  if (isTagName(loaded.project.openRepository(), tag.name)) return tag;
  throw new FraglogError(
    `git does not take "${tag.name}" as the name of a tag; fix "tag_template" in the config`,
  );
}

/** Only packages that share their version may share its tag. */
export function refuseSharedTag(
  tagged: readonly { project: ReleasedProject; tag: string | undefined }[],
): void {
  const byTag = groupBy(
    tagged.filter(({ tag }) => tag !== undefined),
    ({ tag }) => tag,
  );
  for (const [tag, all] of byTag) {
    if (new Set(all.map(({ project }) => project.group)).size === 1) continue;
    const names = listed(all.map(({ project }) => project.name ?? project.folder));
    throw new FraglogError(
      `${names} would all get the tag ${tag}; give each a "tag_template" under "fraglog:" in its config, or release with --commit and tag by hand`,
    );
  }
}
