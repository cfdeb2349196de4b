import { FILE_START } from '../../../base/problem.js';
import { defineRule, found } from '../../rule-definition.js';

export const staleLock = defineRule({
  id: 'stale-lock',
  severity: 'warning',
  summary: 'A range moves, and only the package manager can mend its lock file.',
  check: {
    cut: ({ staleLocks }) =>
      staleLocks.map(({ file, command }) => {
        const cause =
          'a range moves with this release, and this file cannot follow it, so a frozen install will fail';
        return found(
          file,
          FILE_START,
          `${cause}; run "${command}", and commit that before you push; if the release is tagged, move the tag there`,
        );
      }),
  },
});
