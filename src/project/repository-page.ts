import { unlessFailed } from '../base/attempt.js';
import { Repository } from '../git/repository.js';
import { repositoryPage } from '../model/links.js';
import type { Manifest } from '../model/manifest.js';

/** Pull requests go to `upstream` where a fork has one. */
function pageOfRemote(root: string): string | undefined {
  const repository = Repository.open(root);
  const address =
    repository.ask('remote', 'get-url', 'upstream') ??
    repository.ask('remote', 'get-url', 'origin');
  return repositoryPage(address ?? '');
}

/** The web address of the project's repository, from its manifest or else from a git remote. */
export function findRepositoryPage(
  root: string,
  manifest: Manifest | undefined,
): string | undefined {
  return repositoryPage(manifest?.repository ?? '') ?? unlessFailed(() => pageOfRemote(root));
}
