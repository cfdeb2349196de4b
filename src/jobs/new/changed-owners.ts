import { findOwningPlugin } from '../../collector/names.js';
import { changesSince, mergeBase, type PathChange } from '../../git/branch.js';
import { Repository } from '../../git/repository.js';
import { formatScope } from '../../ansible/rules/scope-findings.js';
import { unlessFailed } from '../../base/attempt.js';
import type { Workspace } from '../../project/workspace.js';

function changedPaths(root: string): PathChange[] {
  const repository = Repository.open(root);
  return changesSince(repository, unlessFailed(() => mergeBase(repository)) ?? 'HEAD');
}

/** What the branch changed, as the owners of those files. Empty where git cannot tell. */
export function changedOwners({
  project,
  tree,
}: Workspace): { type: string; name: string; scope: string }[] {
  if (!tree) return [];
  const changes = unlessFailed(() => changedPaths(project.root));
  const owners = (changes ?? []).flatMap(
    (change) => findOwningPlugin(tree.kind, change.path) ?? [],
  );
  return [...new Map(owners.map((owner) => [formatScope(owner.name, owner.type), owner]))].map(
    ([scope, owner]) => ({
      ...owner,
      scope,
    }),
  );
}
