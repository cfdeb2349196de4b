import { FILE_START } from '../../../base/problem.js';
import { isEmpty } from '../../../model/changes.js';
import { isWhole } from '../../../project/fragments/fragments.js';
import { isPending } from '../../../project/fragments/states.js';
import { defineRule, found } from '../../rule-definition.js';

export const pendingFragment = defineRule({
  id: 'pending-fragment',
  severity: 'error',
  summary: 'A fragment is left out of the release.',
  check: {
    tag({ loaded: { config }, pending, version }) {
      const message = `this fragment is not in any release; run "fraglog release --version ${version}" to add it`;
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
