import path from 'node:path';
import { isProblem } from '../../base/problem.js';
import { readLeniently } from '../../files/tree.js';
import { changesSince, type PathChange } from '../../git/branch.js';
import { GitTree } from '../../git/git-tree.js';
import type { Repository } from '../../git/repository.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { makeNestedFinder } from '../../project/packages/nested.js';
import { isPickedUp } from '../analysis/strays.js';

/** The work in hand, and the files of its merge base. */
export interface BranchDiff {
  loaded: LoadedProject;
  commit: string;
  base: GitTree;
  changes: PathChange[];
  /** Whether the code means the same before and after. */
  isCosmetic: (change: PathChange) => boolean;
}

/** Git sees a move only once it is staged. Before that it is a deleted file and a new one. */
function markUnstagedMoves({
  loaded: { project, catalog },
  base,
  changes,
}: Pick<BranchDiff, 'loaded' | 'base' | 'changes'>): PathChange[] {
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

/** A file that moved to or from a project further down is, to this one, gone or new. */
function dropNested(
  changes: PathChange[],
  findNested: (file: string) => string | undefined,
): PathChange[] {
  return changes.flatMap((change): PathChange[] => {
    const { path: file, before = file } = change;
    const wasOwn = findNested(before) === undefined;
    if (findNested(file) === undefined) return [wasOwn ? change : { status: 'added', path: file }];
    return wasOwn ? [{ status: 'deleted', path: before, before }] : [];
  });
}

export function readBranchDiff(
  loaded: LoadedProject,
  repository: Repository,
  commit: string,
  isSamePython: (before: string, now: string) => boolean,
  receivesOutput?: (file: string) => boolean,
): BranchDiff {
  const { project, catalog } = loaded;
  const base = new GitTree(repository, commit);
  // A SARIF file may be an earlier run's report, or come from this one through a pipe.
  const isReport = (file: string): boolean =>
    /\.sarif(?:\.json)?$/.test(file) || receivesOutput?.(path.join(project.root, file)) === true;
  const all = changesSince(repository, commit, (file) => !isReport(file));
  const changes = dropNested(all, makeNestedFinder(project.tree, base));
  const isLookedInto = (file: string): boolean =>
    file.endsWith('.py') ||
    catalog.findOwner(file) !== undefined ||
    isPickedUp(project, path.join(project.root, file));
  base.prefetch(changes.flatMap(({ before }) => before ?? []).filter(isLookedInto));
  const isCosmetic = ({ status, path: file }: PathChange): boolean => {
    if (status !== 'modified' || !file.endsWith('.py')) return false;
    const before = base.read(path.join(project.root, file));
    const now = project.tree.read(path.join(project.root, file));
    if (!before || !now || isProblem(before) || isProblem(now)) return false;
    return isSamePython(before.text, now.text);
  };
  return {
    loaded,
    commit,
    base,
    changes: markUnstagedMoves({ loaded, base, changes }),
    isCosmetic,
  };
}
