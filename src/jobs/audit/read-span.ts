import type { Span } from '../../ansible/audit/span.js';
import { unlessFailed } from '../../base/attempt.js';
import type { Tree } from '../../files/tree.js';
import { readRange } from '../../generator/ranges.js';
import { addEntries, type Changes, missingFrom, noChanges } from '../../model/changes.js';
import { highestVersion } from '../../model/versions.js';
import { readFragments } from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates, isPending } from '../../project/fragments/states.js';
import { latestVersion } from '../../project/history/history.js';
import { readHistoryAtTag } from '../../project/history/older-history.js';
import { readWorkspace, type Workspace } from '../../project/workspace.js';
import { findComingVersion } from '../../release/next-version.js';
import { findComing, makeSpan } from '../shared/audit-span.js';
import { readVersionFacts } from '../shared/version-facts.js';
import type { End } from './ends.js';

/** The config stays that of the working tree. */
export function readWorkspaceAt({ project, openTags }: Workspace, tree: Tree): Workspace {
  return { ...readWorkspace({ ...project, tree }), openTags };
}

function readPendingStates({ project, history }: Workspace): FragmentState[] {
  return fragmentStates(project, history, readFragments(project)).filter(isPending);
}

/** Where a commit that is no release stands: its last release, and what it had said since. */
function readStart(later: Workspace, tree: Tree): { from: string | undefined; known: Changes } {
  const earlier = unlessFailed(() => readWorkspaceAt(later, tree));
  const known = noChanges();
  for (const { changes } of earlier ? readPendingStates(earlier) : []) {
    addEntries(known, changes.entries);
  }
  const stated = later.config.versions.clean(earlier?.manifest?.version ?? '');
  return { from: (earlier && latestVersion(earlier.history)) ?? stated, known };
}

function findLast(
  later: Workspace,
  pending: FragmentState[],
  from: string | undefined,
  end: End | undefined,
): Pick<Span, 'to' | 'comingMinor'> {
  if (end?.version !== undefined) return { to: end.version, comingMinor: undefined };
  const { versions } = later.config;
  const recorded = latestVersion(later.history);
  // Tags tell of HEAD, and of no other commit.
  const facts = end
    ? {
        ...readVersionFacts(later),
        latest: highestVersion(versions, [recorded, from]),
        isTagged: () => false,
      }
    : readVersionFacts(later);
  const isJustCut =
    pending.length === 0 &&
    recorded !== undefined &&
    recorded === facts.latest &&
    (from === undefined || versions.compare(recorded, from) > 0) &&
    findComingVersion(versions, facts) === undefined;
  return isJustCut ? { to: recorded, comingMinor: undefined } : findComing(later, pending, facts);
}

/** `notices` name the versions whose entries could not be had. */
export function readSpan(
  later: Workspace,
  start: End & { tree: Tree },
  end: End | undefined,
): { span: Span; notices: string[] } {
  const { history, config } = later;
  const { from, known } =
    start.version === undefined
      ? readStart(later, start.tree)
      : { from: start.version, known: noChanges() };
  const latest = latestVersion(history);
  const atTag = (version: string): ReturnType<typeof readHistoryAtTag> =>
    readHistoryAtTag(later, version);
  const range =
    latest === undefined ? undefined : readRange(history, config.versions, from, latest, atTag);
  const pending = readPendingStates(later);
  const all = [...pending.map(({ changes }) => changes), ...(range?.releases ?? [])];
  const said = all.map((changes) => missingFrom(known, changes));
  const notices = (range?.gaps ?? []).map(
    (gap) =>
      `The entries after ${gap.from} up to ${gap.to} are not at hand, so their changes look unannounced; "git fetch --tags" may bring them.`,
  );
  return { span: makeSpan(later, { from, said, ...findLast(later, pending, from, end) }), notices };
}
