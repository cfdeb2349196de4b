import path from 'node:path';
import { readLeniently } from '../../files/tree.js';
import { changesSince, type PathChange } from '../../git/branch.js';
import { GitTree } from '../../git/git-tree.js';
import type { Repository } from '../../git/repository.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import { findUpward } from '../../project/project.js';
import type { Workspace } from '../../project/workspace.js';
import type { VersionFacts } from '../../release/next-version.js';
import { isPickedUp, readStray, withoutReleased } from '../analysis/strays.js';
import type { BranchSubject } from '../rule-definition.js';
import { listChangedCode } from './changed-code.js';
import { globTest } from './code-paths.js';
import { findFragmentWork } from './fragment-work.js';

/** The work in hand, and the files of its merge base. */
export interface BranchDiff {
  workspace: Workspace;
  base: GitTree;
  changes: PathChange[];
}

/** Git sees a move only once it is staged. Before that it is a deleted file and a new one. */
function markUnstagedMoves({
  workspace: { project, catalog },
  base,
  changes,
}: BranchDiff): PathChange[] {
  const owned = changes.filter((change) => catalog.findOwner(change.path));
  if (!owned.some(({ status }) => status === 'added')) return changes;
  const deleted = owned.filter(({ status }) => status === 'deleted');
  const gone = new Map(
    deleted.map((change) => [readLeniently(base, change.path).text, change.path]),
  );
  gone.delete('');
  if (gone.size === 0) return changes;
  const marked = changes.map((change): PathChange => {
    const before =
      change.status === 'added'
        ? gone.get(readLeniently(project.tree, change.path).text)
        : undefined;
    return before === undefined ? change : { status: 'renamed', path: change.path, before };
  });
  const moved = new Set(marked.map(({ status, before }) => status === 'renamed' && before));
  return marked.filter((change) => !(change.status === 'deleted' && moved.has(change.path)));
}

export function readBranchDiff(
  workspace: Workspace,
  repository: Repository,
  commit: string,
): BranchDiff {
  const { project, catalog } = workspace;
  const base = new GitTree(repository, commit);
  const changes = changesSince(repository, commit);
  const isLookedInto = (file: string): boolean =>
    catalog.findOwner(file) !== undefined || isPickedUp(project, path.join(project.root, file));
  base.prefetch(changes.flatMap(({ before }) => before ?? []).filter(isLookedInto));
  return { workspace, base, changes: markUnstagedMoves({ workspace, base, changes }) };
}

/** The fragments that the branch put where no release looks. */
function findAddedStrays(
  { project, history }: Workspace,
  changes: readonly PathChange[],
): Fragment[] {
  const strays = changes
    .filter(({ status }) => status === 'added' || status === 'renamed')
    .map((change) => path.join(project.root, change.path))
    .filter((file) => findUpward(path.dirname(file), [CONFIG_PATH]) === project.root)
    .flatMap((file) => readStray(project, file) ?? []);
  return withoutReleased(project, strays, history.releases);
}

/** All that the rules for a pull request look at. */
export function surveyBranch(
  diff: BranchDiff,
  states: FragmentState[],
  facts: VersionFacts,
  skipsFragment: boolean,
): BranchSubject {
  const { workspace, base, changes } = diff;
  const { project, config, catalog } = workspace;
  const isIgnored = globTest(config.check.ignore);
  const heeded = changes.filter((change) => !isIgnored(change.path));
  const touched = new Set(changes.map((change) => path.join(project.root, change.path)));
  const pending = states.filter(isPending);
  const fresh = catalog.findNewContent(heeded, base);
  return {
    workspace,
    facts,
    skipsFragment,
    code: skipsFragment ? [] : listChangedCode(diff, fresh),
    ...findFragmentWork(diff, states),
    pending,
    edited: pending.filter(({ fragment }) => touched.has(fragment.file.path)),
    fresh,
    strays: findAddedStrays(workspace, heeded),
  };
}
