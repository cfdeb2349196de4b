import { isAddedBetween, isNewInVersion, toNewItem } from '../../ansible/announce.js';
import type { Problem } from '../../base/problem.js';
import { unlessFailed } from '../../base/attempt.js';
import { addEntries, type Changes, itemKey, type NewItem, noChanges } from '../../model/changes.js';
import { exceeds, type Level } from '../../model/levels.js';
import {
  findNextVersion,
  listReasons,
  type Step,
  type VersionFacts,
} from '../../release/next-version.js';
import { planRelease, type ReleasePlan, type ReleaseRequest } from '../../release/plan.js';
import { releaseProblems, versionBefore } from '../../validator/gates/release-gate.js';
import type { Material } from './pending.js';
import { readVersionFacts } from './version-facts.js';
import type { Workspace } from '../../project/workspace.js';

// `status`, `--unreleased`, the Action's preview, the dry run and the release all go through here.

export type Wishes = Partial<
  Pick<ReleaseRequest, 'date' | 'codename' | 'updateExisting' | 'releases' | 'summary'>
> & {
  cumulative?: boolean | undefined;
};

function collectNewItems(
  { config, history }: Workspace,
  material: Material,
  version: string,
  cumulative = false,
): NewItem[] {
  const previous = versionBefore(history, config, version);
  return material.unannounced
    .filter(
      (plugin) =>
        isNewInVersion(plugin, version) ||
        (cumulative && isAddedBetween(plugin, config.versions, previous, version)),
    )
    .map((plugin) => toNewItem(plugin, config));
}

export function planVersion(
  workspace: Workspace,
  material: Material,
  version: string,
  wishes: Wishes = {},
): ReleasePlan {
  const { config, history, manifest } = workspace;
  const request: ReleaseRequest = {
    version,
    date: wishes.date,
    codename: wishes.codename || manifest?.codename,
    updateExisting: wishes.updateExisting ?? false,
    releases: wishes.releases ?? history.releases,
    fragments: material.states,
    collected: collectNewItems(workspace, material, version, wishes.cumulative),
    summary: wishes.summary,
  };
  return planRelease(request, config);
}

/** New plugins ask for a minor version, provided that the version which this gives does announce them. */
export function findStep(
  workspace: Workspace,
  material: Material,
  facts: VersionFacts,
  cumulative = false,
): Step {
  const { config, history } = workspace;
  const announced = new Set(history.releases.flatMap(({ newItems }) => newItems.map(itemKey)));
  const changes = noChanges();
  for (const state of material.states.filter(({ skipped }) => !skipped)) {
    addEntries(changes, state.changes.entries);
    changes.newItems.push(
      ...state.changes.newItems.filter((item) => !announced.has(itemKey(item))),
    );
  }
  const level: Level = listReasons(changes, config)[0]?.level ?? 'patch';
  if (exceeds('minor', level) && material.unannounced.length > 0) {
    const minor = findNextVersion(config.versions, facts, 'minor');
    if (collectNewItems(workspace, material, minor.version, cumulative).length > 0) return minor;
  }
  return findNextVersion(config.versions, facts, level);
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

/** Whether `--version auto` has a release to make, short of a summary. A pre-release waits for its final version. */
export function isDue(
  workspace: Workspace,
  material: Material,
  facts: VersionFacts,
  collected: boolean,
): boolean {
  if (hasNewFragments(workspace, material)) return true;
  if (hasLeftovers(workspace, material)) return false;
  const newest = workspace.history.releases.at(-1)?.version;
  return (
    collected ||
    (newest !== undefined &&
      newest === facts.latest &&
      workspace.config.versions.parts(newest).isEarly)
  );
}

export interface Forecast {
  facts: VersionFacts;
  /** Undefined when `--version auto` would make no release. */
  next: { step: Step; plan: ReleasePlan } | undefined;
  problems: Problem[];
}

/** What `release --version auto` would do. */
export function forecastRelease(
  workspace: Workspace,
  material: Material,
  facts = readVersionFacts(workspace),
): Forecast {
  const step = findStep(workspace, material, facts);
  const plan = planVersion(workspace, material, step.version);
  const due = isDue(workspace, material, facts, plan.gained.newItems.length > 0);
  const problems = releaseProblems(workspace, plan, material, facts.latest);
  return due
    ? { facts, next: { step, plan }, problems: [...plan.warnings, ...problems] }
    : { facts, next: undefined, problems: problems.filter(({ rule }) => rule === 'future-plugin') };
}

/** The same for a document, which can show the entries even where the project's version cannot be read. */
export function forecastChanges(
  workspace: Workspace,
  material: Material,
): { changes: Changes | undefined; step: Step | undefined; problems: Problem[] } {
  const facts = readVersionFacts(workspace);
  const sure = unlessFailed(() => forecastRelease(workspace, material, facts));
  if (sure)
    return { changes: sure.next?.plan.gained, step: sure.next?.step, problems: sure.problems };
  const { next } = forecastRelease(workspace, material, { ...facts, findDoubt: () => undefined });
  return { changes: next?.plan.gained, step: undefined, problems: [] };
}
