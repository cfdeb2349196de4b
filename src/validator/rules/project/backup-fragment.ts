import { FILE_START } from '../../../base/problem.js';
import { isPending } from '../../../project/fragments/states.js';
import { defineRule, found } from '../../rule-definition.js';

const BACKUP =
  /~$|^#.*#$|\.(?:orig|bak|backup|rej|old|swp|save|tmp)$|[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+\.ya?ml$/;
const MESSAGE =
  'this backup file would be published as a fragment; ' +
  'delete it, or set "ignore_other_fragment_extensions: true"';

export function isBackup(name: string): boolean {
  return BACKUP.test(name);
}

export const backupFragment = defineRule({
  id: 'backup-fragment',
  severity: 'error',
  summary: 'A backup file would be published.',
  check: {
    pending: ({ states }) =>
      states
        .filter((state) => isPending(state) && isBackup(state.fragment.name))
        .map(({ fragment }) => found(fragment.file, FILE_START, MESSAGE)),
  },
});
