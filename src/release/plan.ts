import { FraglogError } from '../base/failure.js';
import { FILE_START, makeProblem, type Problem } from '../base/problem.js';
import {
  addEntries,
  blankRelease,
  type Changes,
  itemKey,
  missingFrom,
  type NewItem,
  noChanges,
  type Release,
} from '../model/changes.js';
import type { Config } from '../project/config/config.js';
import type { FragmentState } from '../project/fragments/states.js';
import { getValue } from '../yaml/node.js';
import { droppedRule, duplicateSummaryRule } from './release-rules.js';

export interface PlanInput {
  version: string;
  /** Undefined in a forecast. */
  date: string | undefined;
  codename: string | undefined;
  updateExisting: boolean;
  /** The history's releases, oldest first. */
  releases: readonly Release[];
  fragments: readonly FragmentState[];
  /** The plugins that are new by their `version_added`. */
  collected: readonly NewItem[];
  /** From `--summary`, and the name of the fragment that keeps it, where fragments are kept. */
  summary: { text: string; fragmentName: string | undefined } | undefined;
}

export interface ReleasePlan {
  /** The release as it was, if the version exists. */
  before: Release | undefined;
  release: Release;
  /** What the release gains. */
  gained: Changes;
  /** The new history, oldest first. */
  releases: Release[];
  /** The fragments whose whole content the release then holds. */
  taken: FragmentState[];
  warnings: Problem[];
}

function secondSummary(
  { fragment }: FragmentState,
  version: string,
  config: Config,
  other: string,
): FraglogError {
  const at = getValue(fragment.root, config.sections.summary) ?? FILE_START;
  const message = `release ${version} already has a summary, from ${other}; keep only one of them`;
  return new FraglogError(
    'a release has one summary',
    [makeProblem(duplicateSummaryRule, fragment.file, at, message)],
    'lint',
  );
}

function chooseSummary(
  request: PlanInput,
  before: Release | undefined,
  taken: FragmentState[],
  config: Config,
): string | undefined {
  const given = request.summary?.text;
  if (
    given !== undefined &&
    before?.summary !== undefined &&
    given.trim() !== before.summary.trim()
  ) {
    throw new FraglogError(
      `release ${request.version} already has a summary; drop --summary, or edit the history`,
    );
  }
  let summary = before?.summary ?? given;
  let source = before?.summary === undefined ? '--summary' : 'the history';
  for (const state of taken) {
    const own = state.changes.summary;
    if (own === undefined) continue;
    if (summary !== undefined && own.trim() !== summary.trim()) {
      throw secondSummary(state, request.version, config, source);
    }
    if (summary !== undefined) continue;
    summary = own;
    source = state.fragment.name;
  }
  return summary;
}

/**
 * What any release has announced is not announced again. A collected description comes before an
 * `add …` one.
 */
function mergeNewItems(
  { releases, collected }: PlanInput,
  taken: FragmentState[],
  warnings: Problem[],
): NewItem[] {
  const known = new Map(
    releases.flatMap(({ newItems }) => newItems.map((item) => [itemKey(item), item])),
  );
  const items = collected.filter((item) => !known.has(itemKey(item)));
  for (const item of items) known.set(itemKey(item), item);
  for (const { fragment, changes } of taken) {
    for (const item of changes.newItems) {
      const earlier = known.get(itemKey(item));
      if (!earlier) items.push(item);
      else if (earlier.description?.replace(/\.$/, '') !== item.description?.replace(/\.$/, '')) {
        const message = `the ${item.type} ${item.name} is already announced, so this description is dropped: "${item.description}"`;
        warnings.push(makeProblem(droppedRule, fragment.file, FILE_START, message));
      }
      known.set(itemKey(item), earlier ?? item);
    }
  }
  return items;
}

/**
 * Works a release out, as data. Planning the same release on its own result changes nothing, which
 * is what lets a run that was killed be finished by running it again.
 */
export function planRelease(request: PlanInput, config: Config): ReleasePlan {
  const { versions } = config;
  const before = request.releases.find(
    ({ version }) => versions.compare(version, request.version) === 0,
  );
  const isListed = ({ listedIn }: FragmentState): boolean =>
    listedIn.some(({ version }) => version === before?.version);
  const taken = request.fragments.filter(
    (state) => !state.skipped || (isListed(state) && state.heldBy),
  );
  const warnings: Problem[] = [];

  const gained = noChanges();
  for (const state of taken) {
    addEntries(
      gained,
      (before && isListed(state) ? missingFrom(before, state.changes) : state.changes).entries,
    );
  }
  const summary = chooseSummary(request, before, taken, config);
  gained.summary = before?.summary === undefined ? summary : undefined;
  gained.newItems = mergeNewItems(request, taken, warnings);

  const base = before ?? blankRelease(request.version);
  const takesHead = !before || request.updateExisting;
  const names = [
    ...taken.map(({ fragment }) => fragment.name),
    ...(request.summary?.fragmentName ? [request.summary.fragmentName] : []),
  ];
  const listed = new Set(base.fragments);
  const release: Release = {
    version: base.version,
    date: takesHead ? request.date : base.date,
    codename: takesHead ? (request.codename ?? base.codename) : base.codename,
    fragments: [...base.fragments, ...new Set(names.filter((name) => !listed.has(name)))],
    summary,
    entries: new Map(),
    newItems: [...base.newItems, ...gained.newItems],
  };
  for (const { entries } of [base, gained]) addEntries(release, entries);
  const releases = [...request.releases.filter((other) => other !== before), release];
  return {
    before,
    release,
    gained,
    releases: releases.sort((a, b) => versions.compare(a.version, b.version)),
    taken,
    warnings,
  };
}
