import { unlessFailed } from '../../base/attempt.js';
import { changesSince, mergeBase, type PathChange } from '../../git/branch.js';
import { Repository } from '../../git/repository.js';
import type { Owner } from '../../model/ecosystem.js';
import type { LoadedProject } from '../../project/loaded-project.js';

/** What the branch has changed so far. Empty where git cannot tell. */
export function listWorkInHand(root: string): PathChange[] {
  const list = (): PathChange[] => {
    const repository = Repository.open(root);
    return changesSince(repository, unlessFailed(() => mergeBase(repository)) ?? 'HEAD');
  };
  return unlessFailed(list) ?? [];
}

/** The same, as the owners of those files. */
export function changedOwners({ project, catalog }: LoadedProject): Owner[] {
  const changes = catalog.hasItems ? listWorkInHand(project.root) : [];
  const owners = changes.flatMap((change) => catalog.findOwner(change.path) ?? []);
  return [...new Map(owners.map((owner) => [owner.scope, owner])).values()];
}
