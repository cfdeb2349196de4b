import { errorAt, FILE_START, type Problem, warningAt } from '../../base/problem.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import type { FragmentState } from '../../project/fragments/states.js';

const BACKUP =
  /~$|^#.*#$|\.(?:orig|bak|backup|rej|old|swp|save|tmp)$|[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+\.ya?ml$/;

export function backupProblem({ name, file }: Fragment): Problem | undefined {
  if (!BACKUP.test(name)) return undefined;
  const message =
    'this backup file would be published as a fragment; delete it, or set "ignore_other_fragment_extensions: true"';
  return errorAt(file, FILE_START, 'backup-fragment', message);
}

export function fileNameProblems({ name, file }: Fragment): Problem[] {
  const stem = name.replace(/\.ya?ml$/i, '');
  const hasNumber = /(?:^|[-_ ]|\b(?:pr|gh|issue))\d+(?:$|[-_ ])/i.test(stem);
  const hasWords = /[^\d\s._-]{2}/.test(stem.replace(/\b(?:pr|gh|issue)(?![a-z])/gi, ''));
  if (hasNumber && hasWords) return [];
  const example = `${hasNumber ? /\d+/.exec(stem)![0] : '1234'}-${hasWords ? stem : 'what-changed'}.yml`;
  return [
    warningAt(
      file,
      FILE_START,
      'file-name',
      `a file name holds the pull request's number and a description, such as "${example}"`,
    ),
  ];
}

export function reusedName({ fragment, listedIn }: FragmentState): Problem {
  const message = `release ${listedIn.at(-1)!.version} already lists this file name, so its new content would be skipped; move that to a file with a new name`;
  return warningAt(fragment.file, FILE_START, 'reused-name', message);
}
