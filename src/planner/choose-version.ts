import { unlessFailed } from '../base/attempt.js';
import { salvageFile } from '../base/problem.js';
import { readStats } from '../files/folder.js';
import { readRenderedFile } from '../generator/existing/existing-files.js';
import { listTargets } from '../generator/output-targets.js';
import { findReleaseCommit } from '../git/commit.js';
import { GitTree } from '../git/git-tree.js';
import type { Release } from '../model/changes.js';
import { highestLevel, type Level } from '../model/levels.js';
import type { Stage } from '../model/stages.js';
import { latestVersion } from '../project/history/history.js';
import { isCommitted } from '../project/history/older-history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { findNextPrerelease, findStage } from '../release/next-prerelease.js';
import { findNextVersion, type VersionBump } from '../release/next-version.js';
import {
  awaitsFinal,
  findVersionBump,
  hasLeftovers,
  hasNewFragments,
  hasNews,
} from '../release/pending-changes.js';
import type { Candidate, CandidateGroup, ReleaseRequest } from './candidate.js';
import { compareManifest } from './manifest-order.js';
import { findInheritedStage, hasOwnFragments } from './sibling-fragments.js';

/** Whether a release still lacks its commit, or the tag of a commit that was just made. */
function awaitsGit(loaded: LoadedProject, version: string, wantsTag = false): boolean {
  const { history, openTags } = loaded;
  const tags = openTags();
  if (!tags) return false;
  const { repository } = tags;
  if (repository.resolveCommit('HEAD') === undefined) return true;
  if (!unlessFailed(() => isCommitted(loaded, new GitTree(repository, 'HEAD'), version))) {
    return true;
  }
  return (
    wantsTag &&
    tags.find(version) === undefined &&
    findReleaseCommit(repository, history.file.path) !== undefined
  );
}

/** Where a release removes no fragment, only a changelog without it shows that it was cut short. */
function lacksRelease(loaded: LoadedProject, { version, fragments }: Release): boolean {
  if (!loaded.config.keepFragments && fragments.length > 0) return false;
  return listTargets(loaded, version, {}).some(
    (target) =>
      salvageFile(readRenderedFile(loaded.project, target.path))
        ?.text.replaceAll('\\', '')
        .includes(version) === false,
  );
}

export interface ChosenVersion {
  version: string;
  /** Set where `auto` has worked it out. */
  bump?: VersionBump;
  /** An earlier run began this release. */
  isCutShort?: boolean;
}

function hasNewSummary({ loaded, summary }: Candidate): boolean {
  return (
    summary !== undefined && summary.trim() !== loaded.history.releases.at(-1)?.summary?.trim()
  );
}

function hasFreshWork(candidate: Candidate): boolean {
  return hasNewSummary(candidate) || hasNewFragments(candidate.loaded, candidate.pending);
}

function findCutShort(candidate: Candidate, { commit, tag }: ReleaseRequest): string | undefined {
  const { loaded, pending, takeover } = candidate;
  const newest = loaded.history.releases.at(-1);
  if (!newest || hasFreshWork(candidate)) return undefined;
  const { killedRunStart = Infinity } = takeover;
  const isCutShort =
    (readStats(loaded.history.file.path)?.mtimeMs ?? 0) >= killedRunStart ||
    hasLeftovers(loaded, pending) ||
    lacksRelease(loaded, newest) ||
    ((commit || tag) && awaitsGit(loaded, newest.version, tag));
  return isCutShort ? newest.version : undefined;
}

/** A release that was made without `--bump`. */
function findUnbumped(candidate: Candidate, { bump, tag }: ReleaseRequest): string | undefined {
  const { loaded, facts } = candidate;
  const version = loaded.history.releases.at(-1)?.version;
  if (!bump || version === undefined || compareManifest(loaded, version) >= 0) return undefined;
  const isOver = version !== facts.base.find() || (tag && facts.isTagged(version));
  return isOver ? undefined : version;
}

/** The version of a run that was cut short, unless some package has gone past it since. */
function findUnfinished(group: readonly Candidate[], request: ReleaseRequest): string | undefined {
  const version = group.map((member) => findCutShort(member, request)).find(Boolean);
  const isBehind = ({ loaded: { config, history } }: Candidate, other: string): boolean =>
    config.versions.compare(latestVersion(history) ?? '0.0.0', other) < 0;
  if (version === undefined) return undefined;
  return group.filter(hasFreshWork).every((member) => isBehind(member, version))
    ? version
    : undefined;
}

/** At a root, a pre-release that nothing has changed is left alone. */
function isDue(candidate: Candidate, { cumulative, pre }: ReleaseRequest): boolean {
  const { loaded, pending, facts, isAsked } = candidate;
  if (hasFreshWork(candidate)) return true;
  if (!isAsked && pending.unannounced.length === 0) return false;
  const { version } = findVersionBump(loaded, pending, facts, cumulative);
  // With nothing new, a pre-release moves on to another stage, and never to its own next number.
  if (pre !== undefined && findStage(loaded.history.releases.at(-1)?.version ?? '') === pre) {
    return false;
  }
  return (
    hasNews(loaded, pending, version, cumulative) ||
    (isAsked && awaitsFinal(loaded, pending, facts))
  );
}

/** The largest step that any of them asks for, from the highest of their versions. */
function findGroupBump(
  [first, ...others]: CandidateGroup,
  least: Level,
  cumulative?: boolean,
): VersionBump {
  const ask = ({ loaded, pending, facts }: Candidate): VersionBump =>
    findVersionBump(loaded, pending, facts, cumulative);
  const own = ask(first);
  const level = highestLevel([least, own.bump, ...others.map((other) => ask(other).bump)]);
  if (others.length === 0 && level === own.bump) return own;
  const { versions } = first.loaded.config;
  return [first, ...others]
    .map(({ facts }) => findNextVersion(versions, facts, level))
    .reduce((highest, next) =>
      versions.compare(next.version, highest.version) > 0 ? next : highest,
    );
}

function chooseStage(group: CandidateGroup, { pre }: ReleaseRequest): Stage | undefined {
  const isWanted = ({ isAsked, loaded, pending }: Candidate): boolean =>
    isAsked || hasOwnFragments(loaded, pending) || pending.unannounced.length > 0;
  if (pre !== undefined || group.some(isWanted)) return pre;
  return group.map(({ loaded, pending }) => findInheritedStage(loaded, pending)).find(Boolean);
}

/**
 * The one version of a project, or of packages that share theirs. Undefined where nothing is to be
 * released. A release that was cut short comes first, so that a second run finishes it.
 */
export function chooseVersion(
  group: CandidateGroup,
  request: ReleaseRequest,
  least: Level = 'patch',
): ChosenVersion | undefined {
  const stated = group.find((member) => member.stated !== undefined)?.stated;
  if (stated !== undefined) return { version: stated };
  // A forecast has no date, and shows only what is new.
  const unfinished = request.date === undefined ? undefined : findUnfinished(group, request);
  if (unfinished !== undefined) return { version: unfinished, isCutShort: true };
  if (!group.some((member) => isDue(member, request))) {
    const unbumped = group.map((member) => findUnbumped(member, request)).find(Boolean);
    return unbumped === undefined ? undefined : { version: unbumped, isCutShort: true };
  }
  const bump = findGroupBump(group, least, request.cumulative);
  const stage = bump.open ? undefined : chooseStage(group, request);
  if (stage === undefined) return { version: bump.version, bump };
  const known = group.flatMap(({ facts }) => facts.listKnown().map(({ version }) => version));
  const version = findNextPrerelease(group[0].loaded.config.versions, bump.version, stage, known);
  return { version, bump: { ...bump, version } };
}
