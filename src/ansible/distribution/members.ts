import { FraglogError, GitFailure } from '../../base/failure.js';
import { asWarning, type Problem, type Range } from '../../base/problem.js';
import type { Member } from '../../generator/combined.js';
import type { Gap } from '../../generator/model.js';
import { arrangeForPorting } from '../../generator/porting.js';
import { dropBackports } from '../../generator/ranges/backports.js';
import { gapBetween, type HistoryAtTag, readRange } from '../../generator/ranges/read-range.js';
import { markSuperseded } from '../../generator/ranges/superseded.js';
import { mergedNotes } from '../../generator/release-notes.js';
import type { Release } from '../../model/changes.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { semanticVersions } from '../../model/versions.js';
import { historyVersionRule } from '../../project/history/history-rules.js';
import { findRelease, type History } from '../../project/history/history.js';
import type { GitOptions } from '../../project/options.js';
import {
  type InstalledCollection,
  installedVersion,
  locateCollection,
  readInstalled,
} from './installed.js';
import { readMemberSource } from './member-source.js';
import { isCollectionName, type Pins } from './pins.js';

const collectionVersions = semanticVersions();
/** As an old pin it asks for the whole history, wherever that starts. */
const BEGINNING = '0.0.0';

function noteGap(name: string, from: string | null, to: string | null, cause: string): Gap {
  return { collection: name, from, to, message: `${name}: ${cause}.` };
}

function findGapAtStart(
  { name, versions }: InstalledCollection,
  { ancestor }: History,
  oldest: string,
  from: string,
  to: string,
): Gap[] {
  if (ancestor !== undefined) {
    if (versions.compare(from, ancestor) >= 0) return [];
    const last = versions.compare(ancestor, to) < 0 ? ancestor : to;
    return [gapBetween(from, last, `its changelog starts after ${ancestor}`, name)];
  }
  if (from === BEGINNING || versions.compare(from, oldest) >= 0) return [];
  const cause = `its changelog starts at ${oldest}, so any version between ${from} and that is missing`;
  return [noteGap(name, from, oldest, cause)];
}

/** Where the histories fall short of the range. `line` is the oldest that was reached. */
function findGaps(
  installed: InstalledCollection,
  history: History,
  line: History,
  from: string,
  to: string,
): Gap[] {
  const { name, versions } = installed;
  const oldest = line.releases[0]?.version;
  const newest = history.releases.at(-1)?.version;
  if (oldest === undefined || newest === undefined) {
    return [gapBetween(from, to, 'its changelog has no releases', name)];
  }
  const gaps = findGapAtStart(installed, line, oldest, from, to);
  if (versions.compare(newest, to) < 0) {
    const first = versions.compare(from, newest) < 0 ? newest : from;
    return [...gaps, gapBetween(first, to, `its changelog ends at ${newest}`, name)];
  }
  if (gaps.length > 0 || findRelease(history, versions, to)) return gaps;
  return [noteGap(name, from, to, `its changelog has no release ${to}`)];
}

/** A version that does not parse may lie anywhere, so it counts for every range. */
function findInvalidParts(history: History, releases: readonly Release[]): Problem[] {
  const places = releases.flatMap(({ version }) => history.pairs.get(version) ?? []);
  const isInRange = ({ start }: Range): boolean =>
    places.some(({ key, value }) => key.start <= start && start <= value.end);
  return history.warnings.filter(
    ({ rule, range }) => rule === historyVersionRule || isInRange(range),
  );
}

/** What every collection of one document is read with. */
export interface DistributionContext extends GitOptions {
  /** An `ansible_collections` folder. */
  folder: string;
  /** Only a porting guide needs the plugins, which take long to read. */
  readsSource: boolean;
  /** Filled as the collections are read. */
  warnings: Problem[];
}

/** What a collection's history tells of a range. */
export type MemberChanges = Omit<Member, 'name' | 'from' | 'to' | 'change'>;

/** A clone may have another branch checked out than the one that the new version lies on. */
function findHistoryWith(
  { history, historyAtTag, versions }: InstalledCollection,
  version: string,
): History {
  if (findRelease(history, versions, version)) return history;
  const tagged = historyAtTag(version);
  return typeof tagged !== 'string' && findRelease(tagged, versions, version) ? tagged : history;
}

function describeUpgrade(
  installed: InstalledCollection,
  from: string,
  to: string,
  { readsSource, warnings }: Omit<DistributionContext, 'folder'>,
): MemberChanges {
  const { name, sections, versions, historyAtTag: atTag } = installed;
  const history = findHistoryWith(installed, to);
  const histories = [history];
  const followTag: HistoryAtTag = (version) => {
    const older = atTag(version);
    if (typeof older !== 'string') histories.push(older);
    return older;
  };
  const {
    releases,
    line,
    gaps: untagged,
  } = readRange(history, versions, from, to, followTag, name);
  // A clone's gap names the tag that would close it.
  const isClosable = installed.atTag && untagged.length > 0 && findRelease(history, versions, to);
  const gaps = isClosable ? untagged : findGaps(installed, history, line, from, to);
  const invalid = histories.flatMap((one) => findInvalidParts(one, releases));
  for (const problem of invalid) warnings.push(problem);
  if (invalid.length > 0) {
    gaps.push(noteGap(name, from, to, 'parts of its changelog are not valid, and are left out'));
  }
  const start = { from, line, versions, sections, atTag, collection: name };
  const { sources, notices } = dropBackports(releases, start);
  const changes = readsSource ? readMemberSource(installed, { from, to }, sources) : undefined;
  const naming = { prefix: `${name}.`, flatmap: true };
  const notes = markSuperseded(mergedNotes(sources, { sections, naming }, versions), {
    sources,
    end: to,
    versions,
    places: sections.porting,
    collection: name,
    title: undefined,
    listRetirements: () => changes?.retirements ?? [],
  });
  return { notes, porting: arrangeForPorting(notes, sections.porting), gaps, notices, ...changes };
}

/** Only an upgrade has changes. `root` is the folder that holds `changelogs`. */
export function readChanges(
  context: Omit<DistributionContext, 'folder'>,
  { name, from, to, change, gaps }: Member,
  root: string,
  versions: VersionScheme = collectionVersions,
): MemberChanges {
  if (change !== 'upgraded' || from === null || to === null) return { gaps };
  const { warnings } = context;
  try {
    const installed = readInstalled(root, name, versions, context);
    if (typeof installed === 'string') return { gaps: [gapBetween(from, to, installed, name)] };
    return describeUpgrade(installed, from, to, context);
  } catch (error) {
    if (!(error instanceof FraglogError) || error instanceof GitFailure) throw error;
    for (const problem of error.causes) warnings.push(asWarning(problem));
    return { gaps: [gapBetween(from, to, 'its changelog cannot be read', name)] };
  }
}

export function describeChange(
  versions: VersionScheme,
  from: string | null,
  to: string | null,
): Member['change'] {
  const [old, now] = [from, to].map((version) => versions.clean(version ?? ''));
  if (old === undefined || now === undefined) return 'unknown';
  const order = versions.compare(old, now);
  return order === 0 ? 'unchanged' : order < 0 ? 'upgraded' : 'downgraded';
}

/** Reads no history. A new pin that is not exact stands for what is installed in `folder`. */
export function compareVersions(folder: string, name: string, before: Pins, after: Pins): Member {
  const versions = collectionVersions;
  const isNamed = isCollectionName(name);
  const toExact = (text: string | undefined): string | undefined => versions.clean(text ?? '');
  const older = before.get(name);
  const pinned = after.get(name);
  const mayBeInstalled = after.has(name) && isNamed;
  const newer =
    toExact(pinned) ?? (mayBeInstalled ? installedVersion(folder, name) : undefined) ?? pinned;
  const from = toExact(older);
  const to = toExact(newer);
  const head = { name, from: from ?? older ?? null, to: newer ?? null, gaps: [] };
  if (!before.has(name)) return { ...head, change: 'added' };
  if (!after.has(name)) return { ...head, change: 'removed' };
  if (from === undefined || to === undefined || !isNamed) {
    const cause = 'its changes are missing, because it is not pinned by name to exact versions';
    return { ...head, change: 'unknown', gaps: [noteGap(name, head.from, head.to, cause)] };
  }
  const change = describeChange(versions, from, to);
  if (change === 'downgraded') {
    const cause = `it goes back from ${from} to ${to}, which no changelog describes`;
    return { ...head, change, gaps: [noteGap(name, head.from, head.to, cause)] };
  }
  return { ...head, to, change };
}

export function readMember(
  context: DistributionContext,
  name: string,
  before: Pins,
  after: Pins,
): Member {
  const member = compareVersions(context.folder, name, before, after);
  return { ...member, ...readChanges(context, member, locateCollection(context.folder, name)) };
}
