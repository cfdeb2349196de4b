import path from 'node:path';
import { once } from '../../base/once.js';
import { isProblem } from '../../base/problem.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { GitTree } from '../../git/git-tree.js';
import { readOrigins } from '../../git/origins.js';
import { parseFragment } from '../../project/fragments/fragments.js';
import { fragmentStates, isPending } from '../../project/fragments/states.js';
import { latestVersion } from '../../project/history/history.js';
import { openTreeAtTag } from '../../project/history/older-history.js';
import { fragmentsFolder } from '../../project/project.js';
import { isPickedUp } from '../analysis/strays.js';
import type { BranchDiff } from './branch-diff.js';

type Rewrite = [before: string, after: string];

/** So that a file which is no text is compared too. Empty for a missing one, undefined if unreadable. */
function readAsBytes(tree: Tree, file: string): string | undefined {
  const bytes = tree.readBytes(path.join(tree.root, file));
  return isProblem(bytes) ? undefined : (bytes?.toString('latin1') ?? '');
}

/** Whether each line goes as often as it comes. */
function cancelOut(steps: readonly Rewrite[]): boolean {
  const counts = new Map<string, number>();
  const add = (text: string, step: number): void => {
    for (const line of text.split(/\r?\n/).filter(Boolean)) {
      counts.set(line, (counts.get(line) ?? 0) + step);
    }
  };
  for (const [before, after] of steps) {
    add(before, -1);
    add(after, 1);
  }
  return ![...counts.values()].some(Boolean);
}

/** The unreleased fragments that the branch deletes, by their paths from the root. */
export function listWithdrawn({
  loaded: { project, history, releases },
  base,
  changes,
}: BranchDiff): string[] {
  const deleted = changes
    .filter(
      ({ status, path: file }) =>
        status === 'deleted' && isPickedUp(project, path.join(project.root, file)),
    )
    .map((change) =>
      parseFragment(path.join(project.root, change.path), readLeniently(base, change.path)),
    );
  const pending = fragmentStates(project, history, deleted).filter(isPending);
  const ahead = pending.length > 0 ? releases.readStable(latestVersion(history), undefined) : [];
  // Users of a stable branch have had such a change.
  return fragmentStates(
    project,
    { releases: ahead },
    pending.map(({ fragment }) => fragment),
  )
    .filter(({ heldBy }) => !heldBy)
    .map(({ fragment }) => relativePath(project.root, fragment.file.path));
}

/** The trees before and after each commit that brought one of those fragments. */
function listArrivals(
  diff: BranchDiff,
  withdrawn: readonly string[],
): [before: Tree, after: Tree][] {
  const { project } = diff.loaded;
  const repository = project.openRepository();
  const origins = readOrigins(repository, relativePath(project.root, fragmentsFolder(project)));
  const commits = withdrawn.flatMap((file) => {
    const { added, merged } = origins.get(file) ?? {};
    return [added?.commit ?? [], merged?.commit ?? []].flat();
  });
  return [...new Set(commits)].map((commit) => [
    new GitTree(repository, `${commit}^`),
    new GitTree(repository, commit),
  ]);
}

/**
 * Tells whether a branch only undoes, in a file, an unreleased change whose fragment it deletes
 * too. Users never had that change, so there is nothing to tell them.
 */
export function makeTakenBackTest(diff: BranchDiff): (file: string) => boolean {
  const { loaded, base } = diff;
  const readWithdrawn = once(() => listWithdrawn(diff));
  const readArrivals = once(() => listArrivals(diff, readWithdrawn()));
  const openRelease = once(() => {
    const version = latestVersion(loaded.history);
    const tagged = version === undefined ? undefined : openTreeAtTag(loaded, version);
    return typeof tagged === 'object' ? tagged.tree : undefined;
  });
  return (file) => {
    if (readWithdrawn().length === 0) return false;
    const now = readAsBytes(loaded.project.tree, file);
    const before = readAsBytes(base, file);
    if (now === undefined || before === undefined) return false;
    const release = openRelease();
    if (release && readAsBytes(release, file) === now) return true;
    const steps = readArrivals().map(([earlier, later]): Rewrite => [
      readAsBytes(earlier, file) ?? '',
      readAsBytes(later, file) ?? '',
    ]);
    if (steps.some(([earlier, later]) => earlier === now && later === before)) return true;
    // Later changes to the file stay, so only the lines can be held against each other.
    const isUndone = (edits: Rewrite[]): boolean => cancelOut([...edits, [before, now]]);
    return (
      !cancelOut([[before, now]]) && (isUndone(steps) || steps.some((step) => isUndone([step])))
    );
  };
}
