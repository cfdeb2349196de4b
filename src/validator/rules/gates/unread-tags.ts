import { FILE_START } from '../../../base/problem.js';
import { findUpward } from '../../../files/folder.js';
import { defineRule, found } from '../../rule-definition.js';

export const unreadTags = defineRule({
  id: 'unread-tags',
  severity: 'warning',
  summary: "Git cannot list the repository's tags.",
  check: {
    plan({ loaded: { project, history, openTags } }) {
      if (openTags() || findUpward(project.root, ['.git']) === undefined) return [];
      const message =
        'git cannot list the tags of this repository, so the version is not checked against them; see what "git tag" says';
      return [found(history.file, FILE_START, message)];
    },
  },
});
