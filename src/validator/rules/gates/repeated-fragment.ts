import { FILE_START } from '../../../base/problem.js';
import { isEmpty } from '../../../model/changes.js';
import { defineRule, found } from '../../rule-definition.js';

/** A released fragment that came back, as by a merge from another branch. */
export const repeatedFragment = defineRule({
  id: 'repeated-fragment',
  severity: 'warning',
  summary: 'An earlier release already holds a pending fragment.',
  check: {
    plan: ({ loaded, pending, plan }) =>
      pending.states.flatMap(({ fragment, changes, heldBy, skipped }) => {
        if (!heldBy || heldBy.version === plan.release.version || isEmpty(changes)) return [];
        // Where fragments are kept, that is their place.
        if (skipped && loaded.config.keepFragments) return [];
        const wayOut = skipped ? 'delete it' : 'delete it, or it is published twice';
        const message = `release ${heldBy.version} already holds this fragment, name and entries; ${wayOut}`;
        return [found(fragment.file, FILE_START, message)];
      }),
  },
});
