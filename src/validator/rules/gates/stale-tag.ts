import { shellWord } from '../../../base/text.js';
import { isEmpty, missingFrom } from '../../../model/changes.js';
import { findRelease, placeOfRelease } from '../../../project/history/history.js';
import { readHistoryAtTag } from '../../../project/history/older-history.js';
import { defineRule, found } from '../../rule-definition.js';

export const staleTag = defineRule({
  id: 'stale-tag',
  severity: 'warning',
  summary: 'The release has changed since it was tagged.',
  check: {
    tag({ loaded, version }) {
      const { history, config } = loaded;
      const release = findRelease(history, config.versions, version);
      const tag = release && loaded.openTags()?.find(version);
      const then = tag && readHistoryAtTag(loaded, version);
      const tagged = typeof then === 'object' && findRelease(then, config.versions, version);
      if (!release || !tag || !tagged || isEmpty(missingFrom(tagged, release))) return [];
      const wayOut = `if it is not pushed yet, commit, and move it with "git tag --force --annotate ${shellWord(tag)}"`;
      return [
        found(
          history.file,
          placeOfRelease(history, version),
          `release ${version} has changed since it was tagged; ${wayOut}`,
        ),
      ];
    },
  },
});
