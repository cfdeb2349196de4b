import { FILE_START } from '../../../base/problem.js';
import { isEmpty } from '../../../model/changes.js';
import { isWhole } from '../../../project/fragments/fragments.js';
import { isPending } from '../../../project/fragments/states.js';
import { findRelease } from '../../../project/history/history.js';
import { defineRule, found } from '../../rule-definition.js';

export const pendingFragment = defineRule({
  id: 'pending-fragment',
  severity: 'error',
  summary: 'A fragment is left out of the release.',
  check: {
    tag({ loaded: { config, history, openTags }, pending, version }) {
      const isOut = findRelease(history, config.versions, version) && openTags()?.find(version);
      const wayOut = isOut
        ? `${version} is already tagged, so make the next release with "fraglog release --version auto"`
        : `run "fraglog release --version ${version}" to add it`;
      const message = `this fragment is not in any release; ${wayOut}`;
      return (
        pending.states
          .filter(isPending)
          // One with trivial entries alone has nothing to add.
          .filter(({ fragment, changes }) => !(isEmpty(changes) && isWhole(config, fragment)))
          .map(({ fragment }) => found(fragment.file, FILE_START, message))
      );
    },
  },
});
