import type { Sides } from '../../ansible/audit/compare-plugin.js';
import type { Vocabulary } from '../../ansible/audit/judge-changes.js';
import type { Span } from '../../ansible/audit/span.js';
import { unlessFailed } from '../../base/attempt.js';
import { once } from '../../base/once.js';
import { listPluginNames } from '../../collector/names.js';
import { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { OFFERED_TYPES } from '../../collector/specs/offered.js';
import type { Tree } from '../../files/tree.js';
import { leadsOn } from '../../generator/ranges.js';
import { type Changes, noChanges } from '../../model/changes.js';
import { comparableVersion } from '../../model/offering.js';
import { highestVersion } from '../../model/versions.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import { findRelease, type History } from '../../project/history/history.js';
import { readHistoryAtTag } from '../../project/history/older-history.js';
import type { Workspace } from '../../project/workspace.js';
import { findStep } from '../../release/forecast.js';
import {
  findComingVersion,
  findNextVersion,
  type VersionFacts,
} from '../../release/next-version.js';

// What `audit` and `check` both need to hold changes against the changelog.

export function openSides({ collection }: Workspace, before: Tree, after: Tree): Sides {
  const open = (files: Tree): CollectionSpecs =>
    new CollectionSpecs({ files, kind: 'collection', collection });
  return { before: open(before), after: open(after) };
}

export function makeVocabulary(
  { config, collection }: Workspace,
  { before, after }: Sides,
): Vocabulary {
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

type Known = Pick<Span, 'from' | 'to' | 'comingMinor' | 'said'>;

/**
 * A history that restarts at each major version lists under that version what the stable branch
 * released before. An entry that warns of this very version is one of those.
 */
function listBackported({ history, config }: Workspace, { to, said }: Known): Changes[] {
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

/** Follows `ancestor` from one history to the next. */
function* readEarlier(
  workspace: Workspace,
  known: Known,
): Generator<Changes[], string | undefined> {
  const { versions } = workspace.config;
  const before = known.to;
  yield listBackported(workspace, known);
  for (let history: History = workspace.history; ;) {
    yield history.releases.filter(
      ({ version }) => before === undefined || versions.compare(version, before) < 0,
    );
    const { ancestor } = history;
    if (ancestor === undefined) return undefined;
    const older = readHistoryAtTag(workspace, ancestor);
    if (typeof older === 'string' || !leadsOn(older, ancestor, versions)) return ancestor;
    history = older;
  }
}

/** The manifest's version where that is ahead, as `release` takes it; else what is pending asks for. */
export function findComing(
  workspace: Workspace,
  states: FragmentState[],
  facts: VersionFacts,
): Pick<Span, 'to' | 'comingMinor'> {
  const { versions } = workspace.config;
  const material = { states: states.filter(isPending), unannounced: [] };
  const to =
    findComingVersion(versions, facts) ??
    unlessFailed(() => findStep(workspace, material, facts).version);
  const minor = unlessFailed(() => findNextVersion(versions, facts, 'minor').version);
  return { to, comingMinor: highestVersion(versions, [to, minor]) };
}

export function makeSpan(workspace: Workspace, known: Known): Span {
  const { history, config } = workspace;
  const { versions } = config;
  const isReleased = (written: string): boolean => {
    const version = comparableVersion(written, versions);
    if (version === undefined) return false;
    return (
      findRelease(history, versions, version) !== undefined ||
      workspace.openTags()?.find(version) !== undefined
    );
  };
  return { ...known, versions, isReleased, readEarlier: () => readEarlier(workspace, known) };
}
