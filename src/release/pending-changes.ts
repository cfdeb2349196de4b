import { addEntries, itemKey, noChanges } from '../model/changes.js';
import type { Level } from '../model/levels.js';
import { announcedKeys, isAddedBetween, isNewInVersion, type Offering } from '../model/offering.js';
import type { FragmentState } from '../project/fragments/states.js';
import { versionBefore } from '../project/history/history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import {
  findNextVersion,
  listReasons,
  type VersionBump,
  type VersionFacts,
} from './next-version.js';
import { type PlanInput, planRelease, type ReleasePlan } from './plan.js';

// `status`, `--unreleased`, the Action's preview, the dry run and the release all plan through
// here.

/** What a release is made from. */
export interface PendingChanges {
  /** Files in the fragments folder, released or not. */
  states: FragmentState[];
  /** What the source offers, and no release has announced. */
  unannounced: Offering[];
}

type PlanOptions = Partial<
  Pick<PlanInput, 'date' | 'codename' | 'updateExisting' | 'releases' | 'summary'>
> & {
  cumulative?: boolean | undefined;
};

function pickOfferings(
  { config, history }: LoadedProject,
  pending: PendingChanges,
  version: string,
  cumulative = false,
): Offering[] {
  const previous = versionBefore(history, config, version);
  // With nothing before it, a first release has skipped nothing.
  const wasSkipped = (offering: Offering): boolean =>
    previous !== undefined && isAddedBetween(offering, config.versions, previous, version);
  return pending.unannounced.filter(
    (offering) => isNewInVersion(offering, version) || (cumulative && wasSkipped(offering)),
  );
}

export function planVersion(
  loaded: LoadedProject,
  pending: PendingChanges,
  version: string,
  options: PlanOptions = {},
): ReleasePlan {
  const { config, history, manifest } = loaded;
  const offerings = pickOfferings(loaded, pending, version, options.cumulative);
  const request: PlanInput = {
    version,
    date: options.date,
    codename: options.codename || manifest?.codename,
    updateExisting: options.updateExisting ?? false,
    releases: options.releases ?? history.releases,
    fragments: pending.states,
    collected: offerings.map((offering) => offering.toNewItem()),
    summary: options.summary,
  };
  return planRelease(request, config);
}

function findFragmentLevel({ config, history }: LoadedProject, { states }: PendingChanges): Level {
  const announced = announcedKeys(history.releases);
  const taken = states.filter(({ skipped }) => !skipped).map(({ changes }) => changes);
  const all = noChanges();
  for (const { entries } of taken) addEntries(all, entries);
  all.newItems = taken
    .flatMap(({ newItems }) => newItems)
    .filter((item) => !announced.has(itemKey(item)));
  return listReasons(all, config)[0]?.level ?? 'patch';
}

/**
 * New plugins ask for a minor version, provided that the version which this gives announces them.
 */
export function findVersionBump(
  loaded: LoadedProject,
  pending: PendingChanges,
  facts: VersionFacts,
  cumulative = false,
): VersionBump {
  const { versions } = loaded.config;
  const level = findFragmentLevel(loaded, pending);
  if (level === 'patch' && pending.unannounced.length > 0) {
    const minor = findNextVersion(versions, facts, 'minor');
    if (pickOfferings(loaded, pending, minor.version, cumulative).length > 0) return minor;
  }
  return findNextVersion(versions, facts, level);
}

/** Fragments that the newest release holds, and that it was to remove. */
export function hasLeftovers(
  { config, history }: LoadedProject,
  { states }: PendingChanges,
): boolean {
  const newest = history.releases.at(-1);
  return (
    !config.keepFragments && states.some(({ heldBy }) => heldBy !== undefined && heldBy === newest)
  );
}

export function hasNewFragments({ history }: LoadedProject, { states }: PendingChanges): boolean {
  const newest = history.releases.at(-1);
  return states.some(
    ({ skipped, heldBy }) => !skipped && (heldBy === undefined || heldBy !== newest),
  );
}

/** Whether there is a fragment or a plugin for a release of this version to announce. */
export function hasNews(
  loaded: LoadedProject,
  pending: PendingChanges,
  version: string,
  cumulative = false,
): boolean {
  if (hasNewFragments(loaded, pending)) return true;
  return (
    !hasLeftovers(loaded, pending) && pickOfferings(loaded, pending, version, cumulative).length > 0
  );
}

/** Whether the newest release is a pre-release, which waits for its final one. */
export function awaitsFinal(
  loaded: LoadedProject,
  pending: PendingChanges,
  facts: VersionFacts,
): boolean {
  const newest = loaded.history.releases.at(-1)?.version;
  if (newest === undefined || !loaded.config.versions.parts(newest).isEarly) return false;
  return newest === facts.base.find() && !hasLeftovers(loaded, pending);
}
