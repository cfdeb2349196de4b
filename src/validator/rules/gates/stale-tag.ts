import { shellWord } from '../../../base/text.js';
import { isEmpty, missingFrom, type Release } from '../../../model/changes.js';
import { findRelease, placeOfRelease } from '../../../project/history/history.js';
import { readHistoryAtTag } from '../../../project/history/older-history.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import type { ReleaseTags } from '../../../project/tags/release-tags.js';
import { readAtTags } from '../../../project/tags/tagged-files.js';
import { defineRule, found } from '../../rule-definition.js';

function findNewEntries(loaded: LoadedProject, release: Release): string | undefined {
  const then = readHistoryAtTag(loaded, release.version);
  const tagged =
    typeof then === 'object' && findRelease(then, loaded.config.versions, release.version);
  const hasChanged = tagged && !isEmpty(missingFrom(tagged, release));
  return hasChanged ? `release ${release.version} has changed since it was tagged` : undefined;
}

/** The release was tagged first, and bumped afterwards. */
function findLateBump(
  { manifest, config: { versions } }: LoadedProject,
  { repository }: ReleaseTags,
  tag: string,
  version: string,
): string | undefined {
  if (!manifest || versions.clean(manifest.version ?? '') !== version) return undefined;
  const [then] = readAtTags(repository, [{ name: tag }], manifest.file.path, (file) =>
    versions.clean(manifest.kind.parse(file).version ?? ''),
  );
  const isOlder = then !== undefined && versions.compare(then, version) < 0;
  return isOlder ? `${manifest.kind.file} still says ${then} at the tag ${tag}` : undefined;
}

/** A tag that HEAD cannot reach is another branch's release, and must stay where it is. */
function advise({ repository }: ReleaseTags, tag: string): string {
  const isOwn = repository.isShallow() || repository.keepReachable([tag], 'HEAD').has(tag);
  return isOwn
    ? `if it is not pushed yet, commit, and move it with "git tag --force --annotate ${shellWord(tag)}"`
    : `the tag ${tag} is on another branch, so give this release another version`;
}

export const staleTag = defineRule({
  id: 'stale-tag',
  severity: 'warning',
  summary: 'The release has changed since it was tagged.',
  check: {
    tag({ loaded, version }) {
      const { history, config } = loaded;
      const release = findRelease(history, config.versions, version);
      const tags = release && loaded.openTags();
      const tag = tags?.find(version);
      if (!release || !tags || tag === undefined) return [];
      const cause = findNewEntries(loaded, release) ?? findLateBump(loaded, tags, tag, version);
      if (cause === undefined) return [];
      return [
        found(history.file, placeOfRelease(history, version), `${cause}; ${advise(tags, tag)}`),
      ];
    },
  },
});
