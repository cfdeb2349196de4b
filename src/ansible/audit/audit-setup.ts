import { unlessFailed } from '../../base/attempt.js';
import { once } from '../../base/once.js';
import { listPluginNames } from '../../collector/names.js';
import { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { OFFERED_TYPES } from '../../collector/specs/offered.js';
import type { Tree } from '../../files/tree.js';
import { leadsOn } from '../../generator/ranges/read-range.js';
import { type Changes, noChanges, type Release } from '../../model/changes.js';
import { comparableVersion } from '../../model/offering.js';
import { highestVersion } from '../../model/versions.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import type { History } from '../../project/history/history.js';
import { readHistoryAtTag } from '../../project/history/older-history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import {
  findComingVersion,
  findNextVersion,
  type VersionFacts,
} from '../../release/next-version.js';
import { findVersionBump } from '../../release/pending-changes.js';
import type { AuditedRange } from './audited-range.js';
import type { SpecsBeforeAndAfter } from './change.js';
import type { EntryContext } from './judge-changes.js';

// What `audit` and `check` both need to hold changes against the changelog.

export function openSides(
  { collection }: LoadedProject,
  before: Tree,
  after: Tree,
): SpecsBeforeAndAfter {
  const open = (files: Tree): CollectionSpecs =>
    new CollectionSpecs({ files, kind: 'collection', collection });
  return { before: open(before), after: open(after) };
}

export function makeEntryContext(
  { config, collection }: LoadedProject,
  { before, after }: SpecsBeforeAndAfter,
): EntryContext {
  const listNames = once(
    () =>
      new Set(
        [before, after].flatMap(({ tree }) =>
          [...listPluginNames(tree)].flatMap(([name, types]) =>
            [...types].some((type) => OFFERED_TYPES.includes(type)) ? name.toLowerCase() : [],
          ),
        ),
      ),
  );
  return {
    sections: config.sections,
    collection,
    isKnown: (name) => listNames().has(name.toLowerCase()),
  };
}

type Known = Pick<AuditedRange, 'from' | 'to' | 'comingMinor' | 'said'>;

/**
 * A history that restarts at each major version lists under that version what the stable branch
 * released before. An entry that warns of this very version is one of those.
 */
function listBackported({ history, config }: LoadedProject, { to, said }: Known): Changes[] {
  const { versions } = config;
  if (to === undefined || history.ancestor === undefined) return [];
  const [major] = versions.parts(to).numbers;
  if (major === versions.parts(history.ancestor).numbers[0]) return [];
  const warnsOfVersion = (text: string): boolean => text.includes(` ${major}.0.0`);
  return said.map(({ entries }) => {
    const kept = Array.from(
      entries,
      ([section, texts]) => [section, texts.filter(warnsOfVersion)] as const,
    );
    return { ...noChanges(), entries: new Map(kept) };
  });
}

/** The nearest releases come first. Returns the ancestor whose history could not be had. */
function* readEarlier(
  loaded: LoadedProject,
  known: Known,
  elsewhere: Release[],
): Generator<Changes[], string | undefined> {
  yield [...elsewhere, ...listBackported(loaded, known)];
  const unread = yield* followAncestors(loaded, known.to);
  yield loaded.releases.readStable(undefined, known.to);
  return unread;
}

function* followAncestors(
  loaded: LoadedProject,
  before: string | undefined,
): Generator<Changes[], string | undefined> {
  const { versions } = loaded.config;
  for (let history: History = loaded.history; ;) {
    yield history.releases.filter(
      ({ version }) => before === undefined || versions.compare(version, before) < 0,
    );
    const { ancestor } = history;
    if (ancestor === undefined) return undefined;
    const older = readHistoryAtTag(loaded, ancestor);
    if (typeof older === 'string' || !leadsOn(older, ancestor, versions)) return ancestor;
    history = older;
  }
}

/** The manifest's version where that is ahead, as `release` takes it; else what is pending asks for. */
export function findComing(
  loaded: LoadedProject,
  states: FragmentState[],
  facts: VersionFacts,
): Pick<AuditedRange, 'to' | 'comingMinor'> {
  const { versions } = loaded.config;
  const pending = { states: states.filter(isPending), unannounced: [] };
  const to =
    findComingVersion(versions, facts) ??
    unlessFailed(() => findVersionBump(loaded, pending, facts).version);
  const minor = unlessFailed(() => findNextVersion(versions, facts, 'minor').version);
  return { to, comingMinor: highestVersion(versions, [to, minor]) };
}

/** `elsewhere` are the releases of the earlier end's branch, where that is another one. */
export function makeAuditedRange(
  loaded: LoadedProject,
  known: Known,
  elsewhere: Release[] = [],
): AuditedRange {
  const { versions } = loaded.config;
  const isReleased = (written: string): boolean => {
    const version = comparableVersion(written, versions);
    return version !== undefined && loaded.releases.has(version);
  };
  return {
    ...known,
    versions,
    isReleased,
    isPublished: () => known.to !== undefined && loaded.openTags()?.find(known.to) !== undefined,
    readEarlier: () => readEarlier(loaded, known, elsewhere),
  };
}
