import { FILE_START } from '../../../base/problem.js';
import { hasUnreadTags } from '../../../project/loaded-project.js';
import { defineRule, found } from '../../rule-definition.js';

export const unreadTags = defineRule({
  id: 'unread-tags',
  severity: 'warning',
  summary: "The repository's tags, or the history at one of them, cannot be read.",
  check: {
    plan({ loaded, plan }) {
      const { history, releases } = loaded;
      if (hasUnreadTags(loaded)) {
        const message =
          'git cannot list the tags of this repository, so the version is not checked against them; see what "git tag" says';
        return [found(history.file, FILE_START, message)];
      }
      releases.readAhead(plan.release.version);
      return releases.unreadableTags.map((tag) => {
        const message = `this file does not parse at the tag ${tag}, so what that release published is unknown; check by hand that no pending fragment repeats it`;
        return found(history.file, FILE_START, message);
      });
    },
  },
});
