import type { Repository } from './repository.js';
import { explainFailure } from './result.js';
import { runGit } from './run.js';

/** Why the remote did not give what was asked for, if it did not. */
export async function fetchFromOrigin(
  repository: Repository,
  flags: readonly string[],
  names: readonly string[] = [],
): Promise<{ refusal: string | undefined }> {
  const result = await runGit(repository, ['fetch', ...flags, 'origin', ...names]);
  return { refusal: result.status === 0 ? undefined : explainFailure(result) };
}

/** Asks the remote, and fetches nothing. Undefined if it does not answer. */
export async function listOriginTags(repository: Repository): Promise<string[] | undefined> {
  const { status, output } = await runGit(repository, ['ls-remote', '--tags', '--refs', 'origin']);
  return status === 0 ? (output.toString().match(/(?<=\trefs\/tags\/).+/g) ?? []) : undefined;
}
