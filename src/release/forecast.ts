import { addEntries, itemKey, noChanges } from '../model/changes.js';
import type { Level } from '../model/levels.js';
import { announcedKeys, isAddedBetween, isNewInVersion, type Offering } from '../model/offering.js';
import type { FragmentState } from '../project/fragments/states.js';
import { versionBefore } from '../project/history/history.js';
import type { Workspace } from '../project/workspace.js';
import { findNextVersion, listReasons, type Step, type VersionFacts } from './next-version.js';
import { planRelease, type ReleasePlan, type ReleaseRequest } from './plan.js';

// `status`, `--unreleased`, the Action's preview, the dry run and the release all plan through
// here.

/** What a release is made from. */
export interface Material {
  /** Files in the fragments folder, released or not. */
  states: FragmentState[];
  /** What the source offers, and no release has announced. */
  unannounced: Offering[];
}

type Wishes = Partial<
  Pick<ReleaseRequest, 'date' | 'codename' | 'updateExisting' | 'releases' | 'summary'>
> & {
  cumulative?: boolean | undefined;
};

function pickOfferings(
  { config, history }: Workspace,
  material: Material,
  version: string,
  cumulative = false,
): Offering[] {
  const previous = versionBefore(history, config, version);
  // With nothing before it, a first release has skipped nothing.
  const wasSkipped = (offering: Offering): boolean =>
    previous !== undefined && isAddedBetween(offering, config.versions, previous, version);
  return material.unannounced.filter(
    (offering) => isNewInVersion(offering, version) || (cumulative && wasSkipped(offering)),
  );
}

export function planVersion(
  workspace: Workspace,
  material: Material,
  version: string,
  wishes: Wishes = {},
): ReleasePlan {
  const { config, history, manifest } = workspace;
  const offerings = pickOfferings(workspace, material, version, wishes.cumulative);
  const request: ReleaseRequest = {
    version,
    date: wishes.date,
    codename: wishes.codename || manifest?.codename,
    updateExisting: wishes.updateExisting ?? false,
    releases: wishes.releases ?? history.releases,
    fragments: material.states,
    collected: offerings.map((offering) => offering.toNewItem()),
    summary: wishes.summary,
  };
  return planRelease(request, config);
}

function findFragmentLevel({ config, history }: Workspace, { states }: Material): Level {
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
export function findStep(
  workspace: Workspace,
  material: Material,
  facts: VersionFacts,
  cumulative = false,
): Step {
  const { versions } = workspace.config;
  const level = findFragmentLevel(workspace, material);
  if (level === 'patch' && material.unannounced.length > 0) {
    const minor = findNextVersion(versions, facts, 'minor');
    if (pickOfferings(workspace, material, minor.version, cumulative).length > 0) return minor;
  }
  return findNextVersion(versions, facts, level);
}

/** Fragments that the newest release holds, and that it was to remove. */
export function hasLeftovers({ config, history }: Workspace, { states }: Material): boolean {
  const newest = history.releases.at(-1);
  return (
    !config.keepFragments && states.some(({ heldBy }) => heldBy !== undefined && heldBy === newest)
  );
}

export function hasNewFragments({ history }: Workspace, { states }: Material): boolean {
  const newest = history.releases.at(-1);
  return states.some(
    ({ skipped, heldBy }) => !skipped && (heldBy === undefined || heldBy !== newest),
  );
}

/**
 * Whether `auto` has a release to make, short of a summary. A pre-release waits for its final one.
 */
export function isDue(
  workspace: Workspace,
  material: Material,
  facts: VersionFacts,
  version: string,
  cumulative = false,
): boolean {
  if (hasNewFragments(workspace, material)) return true;
  if (hasLeftovers(workspace, material)) return false;
  if (pickOfferings(workspace, material, version, cumulative).length > 0) return true;
  const newest = workspace.history.releases.at(-1)?.version;
  return (
    newest !== undefined &&
    newest === facts.latest &&
    workspace.config.versions.parts(newest).isEarly
  );
}
