import { unlessFailed } from '../../base/attempt.js';
import { dropRepeats } from '../../base/order.js';
import { changesSince, mergeBase, type PathChange } from '../../git/branch.js';
import type { Owner } from '../../model/ecosystem.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { Project } from '../../project/project.js';

/** What the branch has changed so far. Empty where git cannot tell. */
export function listWorkInHand(project: Project): PathChange[] {
  const list = (): PathChange[] => {
    const repository = project.openRepository();
    return changesSince(repository, unlessFailed(() => mergeBase(repository)) ?? 'HEAD');
  };
  return unlessFailed(list) ?? [];
}

/** The same, as the owners of those files. */
export function changedOwners({ project, catalog }: LoadedProject): Owner[] {
  const changes = catalog.hasItems ? listWorkInHand(project) : [];
  const owners = changes.flatMap((change) => catalog.findOwner(change.path) ?? []);
  return dropRepeats(owners, ({ scope }) => scope);
}
