import { unlessFailed } from '../base/attempt.js';
import type { Repository } from '../git/repository.js';
import { repositoryPage } from '../model/links.js';
import type { Manifest } from '../model/manifest.js';
import type { Project } from './project.js';

/** Pull requests go to `upstream` where a fork has one. */
function pageOfRemote(repository: Repository): string | undefined {
  const remotes = repository.listRemotes();
  return repositoryPage(remotes.get('upstream') ?? remotes.get('origin') ?? '');
}

/** The web address of the project's repository, from its manifest or else from a git remote. */
export function findRepositoryPage(
  project: Pick<Project, 'openRepository'>,
  manifest: Manifest | undefined,
): string | undefined {
  return (
    repositoryPage(manifest?.repository ?? '') ??
    unlessFailed(() => pageOfRemote(project.openRepository()))
  );
}
