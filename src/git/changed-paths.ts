import type { Repository } from './repository.js';

/**
 * The files below some paths that differ between two commits. Without `to` the working tree is the
 * later one, with its untracked files.
 */
export function listChangedPaths(
  repository: Repository,
  from: string,
  to: string | undefined,
  below: readonly string[],
): string[] {
  const flags = ['--name-only', '-z', '--no-renames', '--relative', '--no-ext-diff'];
  const tracked = repository.fields(
    'diff',
    ...flags,
    from,
    ...(to === undefined ? [] : [to]),
    '--',
    ...below,
  );
  if (to !== undefined) return tracked;
  return [
    ...tracked,
    ...repository.fields('ls-files', '-z', '--others', '--exclude-standard', '--', ...below),
  ];
}
