import { FILE_START } from '../../../base/problem.js';
import type { FragmentState } from '../../../project/fragments/states.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

function findReusedNames(states: readonly FragmentState[]): Finding[] {
  return states
    .filter(({ skipped, heldBy }) => skipped && !heldBy)
    .map(({ fragment, listedIn }) => {
      const cause = `release ${listedIn.at(-1)?.version} already lists this file name, so its new content would be skipped`;
      return found(fragment.file, FILE_START, `${cause}; move that to a file with a new name`);
    });
}

export const reusedName = defineRule({
  id: 'reused-name',
  severity: 'warning',
  summary: 'A fragment reuses the file name of a released one, and would be skipped.',
  check: {
    // A refresh carries edits of released fragments into the history, so none of them is skipped.
    pending: ({ config, states }) => (config.refresh.fragments ? [] : findReusedNames(states)),
    tag: ({ pending }) => findReusedNames(pending.states),
  },
});
