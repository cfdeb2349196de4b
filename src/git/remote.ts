import type { Repository } from './repository.js';
import { runGit } from './run.js';

/** Whether the remote gave what was asked for. */
export async function fetchFromOrigin(
  repository: Repository,
  flags: readonly string[],
  names: readonly string[] = [],
): Promise<boolean> {
  const { status } = await runGit(repository, ['fetch', ...flags, 'origin', ...names]);
  return status === 0;
}

/** Asks the remote, and fetches nothing. Empty if it does not answer. */
export async function listOriginTags(repository: Repository): Promise<string[]> {
  const { status, output } = await runGit(repository, ['ls-remote', '--tags', '--refs', 'origin']);
  return (status === 0 && output.toString().match(/(?<=\trefs\/tags\/).+/g)) || [];
}
