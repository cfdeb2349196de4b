import { FILE_START } from '../../../base/problem.js';
import { defineRule, found } from '../../rule-definition.js';

export const staleLock = defineRule({
  id: 'stale-lock',
  severity: 'warning',
  summary: 'A dependency range changes, and only the package manager can update the lock file.',
  check: {
    cut: ({ staleLocks }) =>
      staleLocks.map(({ file, command }) => {
        const cause =
          'this release changes a dependency range, and fraglog cannot update this lock file, so a frozen install will fail';
        return found(
          file,
          FILE_START,
          `${cause}; run "${command}", and commit that before you push; if the release is tagged, move the tag there`,
        );
      }),
  },
});
