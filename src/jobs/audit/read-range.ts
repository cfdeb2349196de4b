import { findComing, makeAuditedRange } from '../../ansible/audit/audit-setup.js';
import type { AuditedRange } from '../../ansible/audit/audited-range.js';
import { unlessFailed } from '../../base/attempt.js';
import type { Tree } from '../../files/tree.js';
import { readRange } from '../../generator/ranges/read-range.js';
import { addEntries, type Changes, missingFrom, noChanges } from '../../model/changes.js';
import { highestVersion } from '../../model/versions.js';
import { readVersionFacts } from '../../planner/version-facts.js';
import { readFragments } from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates, isPending } from '../../project/fragments/states.js';
import { latestVersion } from '../../project/history/history.js';
import { readHistoryAtTag } from '../../project/history/older-history.js';
import { type LoadedProject, loadProject } from '../../project/loaded-project.js';
import { ProjectReleases } from '../../project/releases.js';
import { BaseVersion } from '../../release/base-version.js';
import { findComingVersion, type VersionFacts } from '../../release/next-version.js';
import type { AuditRef } from './refs.js';

/** The config stays that of the working tree. */
export function loadProjectAt(
  { project, openTags }: LoadedProject,
  tree: Tree,
  commit?: string,
): LoadedProject {
  const loaded = loadProject({ ...project, tree });
  return { ...loaded, openTags, releases: new ProjectReleases(loaded, openTags, commit) };
}

function readPendingStates({ project, history }: LoadedProject): FragmentState[] {
  return fragmentStates(project, history, readFragments(project)).filter(isPending);
}

/** Where a commit that is no release stands: its last release, and what it had said since. */
function readStart(later: LoadedProject, tree: Tree): { from: string | undefined; known: Changes } {
  const earlier = unlessFailed(() => loadProjectAt(later, tree));
  const known = noChanges();
  for (const { changes } of earlier ? readPendingStates(earlier) : []) {
    addEntries(known, changes.entries);
  }
  const stated = later.config.versions.clean(earlier?.manifest?.version ?? '');
  return { from: (earlier && latestVersion(earlier.history)) ?? stated, known };
}

/** The working tree's tags tell of HEAD, and of no other commit. */
function readFactsAt(later: LoadedProject, end: AuditRef | undefined, from?: string): VersionFacts {
  const facts = readVersionFacts(later);
  if (!end) return facts;
  const latest = highestVersion(later.config.versions, [latestVersion(later.history), from]);
  return {
    ...facts,
    base: new BaseVersion(latest),
    isTagged: () => false,
    findSkipped: () => undefined,
  };
}

/** The version that the later end has, or is on its way to. */
export function findEndVersion(
  later: LoadedProject,
  end: AuditRef | undefined,
): string | undefined {
  if (end?.version !== undefined) return end.version;
  const reached =
    end && later.openTags()?.findHighestReachable(latestVersion(later.history), end.commit);
  return findComing(later, readPendingStates(later), readFactsAt(later, end, reached)).to;
}

function findLast(
  later: LoadedProject,
  pending: FragmentState[],
  from: string | undefined,
  end: AuditRef | undefined,
): Pick<AuditedRange, 'to' | 'comingMinor'> {
  if (end?.version !== undefined) return { to: end.version, comingMinor: undefined };
  const { versions } = later.config;
  const recorded = latestVersion(later.history);
  const facts = readFactsAt(later, end, from);
  const isJustCut =
    pending.length === 0 &&
    recorded !== undefined &&
    recorded === facts.base.find() &&
    (from === undefined || versions.compare(recorded, from) > 0) &&
    findComingVersion(versions, facts) === undefined;
  return isJustCut ? { to: recorded, comingMinor: undefined } : findComing(later, pending, facts);
}

/** `notices` name the versions whose entries could not be had. */
export function readAuditedRange(
  later: LoadedProject,
  start: AuditRef & { tree: Tree },
  end: AuditRef | undefined,
): { audited: AuditedRange; notices: string[] } {
  const { history, config } = later;
  const elsewhere = start.version === undefined ? [] : later.releases.readBranchOf(start.version);
  const { from, known } =
    start.version === undefined
      ? readStart(later, start.tree)
      : { from: start.version, known: noChanges() };
  for (const { entries } of elsewhere) addEntries(known, entries);
  const latest = latestVersion(history);
  const atTag = (version: string): ReturnType<typeof readHistoryAtTag> =>
    readHistoryAtTag(later, version);
  const range =
    latest === undefined ? undefined : readRange(history, config.versions, from, latest, atTag);
  const pending = readPendingStates(later);
  const last = findLast(later, pending, from, end);
  const own = range?.releases ?? [];
  const stable = from && last.to ? later.releases.readStable(from, last.to, own) : [];
  const all = [...pending.map(({ changes }) => changes), ...own, ...stable];
  const said = all.map((changes) => missingFrom(known, changes));
  const notices = (range?.gaps ?? []).map(
    (gap) =>
      `The entries after ${gap.from} up to ${gap.to} are not available, so their changes look unannounced; "git fetch --tags" may bring them.`,
  );
  for (const { fragment } of pending.filter((state) => state.fragment.problem)) {
    notices.push(
      `The fragment ${fragment.name} cannot be read, so its changes look unannounced; "fraglog lint" says why.`,
    );
  }
  for (const tag of later.releases.unreadableTags) {
    notices.push(
      `The history does not parse at the tag ${tag}, so entries that it has already published may count as new.`,
    );
  }
  return {
    audited: makeAuditedRange(later, { from, said, ...last }, elsewhere),
    notices,
  };
}
