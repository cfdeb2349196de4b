import { FILE_START } from '../../../base/problem.js';
import { isEmpty } from '../../../model/changes.js';
import { placeOfRelease } from '../../../project/history/history.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import type { VersionFacts } from '../../../release/next-version.js';
import { defineRule, found } from '../../rule-definition.js';

/** What shows that a version is out. A tag on HEAD may have been set for this very release. */
function findWitness(
  { openTags, config }: LoadedProject,
  facts: VersionFacts,
  version: string,
): string | undefined {
  if (!facts.isTagged(version) && !facts.handWritten.includes(version)) return undefined;
  // `version-order` speaks of a lower one.
  if (config.versions.compare(version, facts.base.find() ?? version) < 0) return undefined;
  if (facts.handWritten.includes(version)) return 'the changelog';
  const tags = openTags();
  const tag = tags?.find(version);
  if (!tags || tag === undefined) return undefined;
  const { repository } = tags;
  const isOnHead =
    repository.resolveCommit(`refs/tags/${tag}`) === repository.resolveCommit('HEAD');
  return isOnHead ? undefined : `the tag ${tag}`;
}

export const existingRelease = defineRule({
  id: 'existing-release',
  severity: 'warning',
  summary: 'The version is already released.',
  check: {
    cut({ loaded, facts, plan: { before, release, gained } }) {
      const { history } = loaded;
      const { version } = release;
      if (!before) {
        const witness = findWitness(loaded, facts, version);
        const message = `${witness} shows that ${version} is already released; raise the version, or pass --version auto`;
        return witness ? [found(history.file, FILE_START, message)] : [];
      }
      if (isEmpty(gained) && before.fragments.length === release.fragments.length) return [];
      const cause = `release ${version} already exists, and the new changes are added to it`;
      return [
        found(
          history.file,
          placeOfRelease(history, version),
          `${cause}; raise the version if you did not intend that`,
        ),
      ];
    },
  },
});
