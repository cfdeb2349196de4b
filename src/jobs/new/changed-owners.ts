import { unlessFailed } from '../../base/attempt.js';
import { changesSince, mergeBase, type PathChange } from '../../git/branch.js';
import { Repository } from '../../git/repository.js';
import type { Owner } from '../../model/ecosystem.js';
import type { Workspace } from '../../project/workspace.js';

function listChangedPaths(root: string): PathChange[] {
  const repository = Repository.open(root);
  return changesSince(repository, unlessFailed(() => mergeBase(repository)) ?? 'HEAD');
}

/** What the branch changed, as the owners of those files. Empty where git cannot tell. */
export function changedOwners({ project, catalog }: Workspace): Owner[] {
  const changes = catalog.hasItems ? unlessFailed(() => listChangedPaths(project.root)) : undefined;
  const owners = (changes ?? []).flatMap((change) => catalog.findOwner(change.path) ?? []);
  return [...new Map(owners.map((owner) => [owner.scope, owner])).values()];
}
