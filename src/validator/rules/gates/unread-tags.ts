import { FILE_START } from '../../../base/problem.js';
import { hasUnreadTags } from '../../../project/loaded-project.js';
import { defineRule, found } from '../../rule-definition.js';

export const unreadTags = defineRule({
  id: 'unread-tags',
  severity: 'warning',
  summary: "Git cannot list the repository's tags.",
  check: {
    plan({ loaded }) {
      if (!hasUnreadTags(loaded)) return [];
      const message =
        'git cannot list the tags of this repository, so the version is not checked against them; see what "git tag" says';
      return [found(loaded.history.file, FILE_START, message)];
    },
  },
});
