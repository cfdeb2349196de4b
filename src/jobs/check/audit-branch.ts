import { collectionEcosystem } from '../../ansible/ansible-ecosystem.js';
import {
  findComing,
  makeAuditedRange,
  makeEntryContext,
  openSides,
} from '../../ansible/audit/audit-setup.js';
import { type Change, identifyChange, listUnreadable } from '../../ansible/audit/change.js';
import { compareTrees } from '../../ansible/audit/compare-trees.js';
import {
  isDatedAsShipped,
  judgeChanges,
  markAnnounced,
} from '../../ansible/audit/judge-changes.js';
import { unlessFailed } from '../../base/attempt.js';
import { once } from '../../base/once.js';
import type { Problem } from '../../base/problem.js';
import { relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import type { Release } from '../../model/changes.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import { findRelease } from '../../project/history/history.js';
import { openTreeAtTag, readOtherHistory } from '../../project/history/older-history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { VersionFacts } from '../../release/next-version.js';
import type { BranchDiff } from '../../validator/gates/branch-diff.js';

/** The rules of `audit`, for the plugins that a branch touches. */
export function auditBranch(
  { loaded, base, changes: paths }: BranchDiff,
  states: FragmentState[],
  facts: VersionFacts,
): Problem[] {
  const { project, history } = loaded;
  if (project.ecosystem !== collectionEcosystem) return [];
  const changed = paths.flatMap(({ path, before = path }) => [path, before]);
  const sides = openSides(loaded, base, project.tree);
  const comparison = compareTrees(sides, changed);
  const { changes } = comparison;
  const unreadable = listUnreadable(comparison);
  if (changes.length === 0) return unreadable;
  const pending = states.filter(isPending).map((state) => state.changes);
  // A branch that cuts a release has moved its entries into the history.
  const cut = changed.includes(relativePath(project.root, history.file.path))
    ? listCut(loaded, base)
    : [];
  const last =
    cut.length > 0
      ? { to: facts.base.find(), comingMinor: undefined }
      : findComing(loaded, states, facts);
  const next = cut[0]?.version ?? last.to;
  const from =
    next === undefined ? facts.base.find() : loaded.releases.findBefore(next, facts.base.find());
  const elsewhere = from === undefined ? [] : loaded.releases.readBranchOf(from);
  const audited = makeAuditedRange(
    loaded,
    { from, said: [...pending, ...cut], ...last },
    elsewhere,
  );
  const listSinceRelease = once(() => {
    const release = from === undefined ? undefined : openTreeAtTag(loaded, from);
    if (typeof release !== 'object') return undefined;
    const since = compareTrees(openSides(loaded, release.tree, project.tree), changed);
    return new Set(since.changes.map(identifyChange));
  });
  // What no release has had can break nobody. The last tag tells that best.
  const isShipped = (change: Change): boolean =>
    from !== undefined &&
    (listSinceRelease()?.has(identifyChange(change)) ?? isDatedAsShipped(change, audited));
  const entryContext = makeEntryContext(loaded, sides);
  const marked = markAnnounced(changes, audited, entryContext);
  return [...judgeChanges(marked, audited, entryContext, isShipped), ...unreadable];
}

function listCut(loaded: LoadedProject, base: Tree): Release[] {
  const old = unlessFailed(() => readOtherHistory(loaded, base, 'base'));
  const { history, config } = loaded;
  return old
    ? history.releases.filter(({ version }) => !findRelease(old, config.versions, version))
    : [];
}
