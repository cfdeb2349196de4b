import { byCodePoint, groupBy } from '../base/order.js';
import type { NewItem, NewItemGroup, Release } from '../model/changes.js';
import type { Config } from '../project/config/config.js';
import { asList, asMapping, isEmptyData, type YamlMapping } from '../yaml/data.js';
import type { YamlOut } from '../yaml/write/emit.js';

type Change<State> = [before: State, after: State];

function mapChange<State, Part>(
  [before, after]: Change<State>,
  pick: (state: State) => Part,
): Change<Part> {
  return [pick(before), pick(after)];
}

function sortKey(item: YamlOut): string | undefined {
  const name = item instanceof Map ? item.get('name') : item;
  return typeof name === 'string' ? name : undefined;
}

function byName(a: YamlOut, b: YamlOut): number {
  const first = sortKey(a);
  const second = sortKey(b);
  if (first !== undefined && second !== undefined) return byCodePoint(first, second);
  return Number(first === undefined) - Number(second === undefined);
}

/**
 * Keys, entries, file names and plugins by code point. Items that have no name to sort by keep
 * their order, last.
 */
export function sorted(value: YamlOut): YamlOut {
  if (value instanceof Map) {
    return new Map(
      [...value].sort(([a], [b]) => byCodePoint(a, b)).map(([key, item]) => [key, sorted(item)]),
    );
  }
  if (!Array.isArray(value)) return value;
  return value.toSorted(byName).map(sorted);
}

/** The same for one release, whose entries may keep the order in which they were written. */
export function sortedRelease(data: YamlOut, { keepsEntryOrder }: Config): YamlOut {
  const changes = keepsEntryOrder && data instanceof Map ? data.get('changes') : undefined;
  if (!(changes instanceof Map)) return sorted(data);
  const sections = [...changes].sort(([a], [b]) => byCodePoint(a, b));
  return asMapping(sorted(data)).set('changes', new Map(sections));
}

/** Releases in the configured order. Versions that do not parse count as the oldest. */
export function inFileOrder(releases: YamlMapping, { sort, versions }: Config): YamlMapping {
  if (sort === 'unsorted') return releases;
  const byVersion = (a: string, b: string): number => {
    const first = versions.clean(a);
    const second = versions.clean(b);
    if (first !== undefined && second !== undefined) return versions.compare(first, second);
    return Number(first !== undefined) - Number(second !== undefined) || byCodePoint(a, b);
  };
  const ordered = [...releases].sort(([a], [b]) =>
    sort === 'alphanumerical' ? byCodePoint(a, b) : byVersion(a, b),
  );
  return new Map(sort === 'version_reversed' ? ordered.reverse() : ordered);
}

/** Sets a value, or drops its key for an empty one, where the valid content changed. */
function put(mapping: YamlMapping, key: string, value: YamlOut | undefined): void {
  if (value === undefined || isEmptyData(value)) mapping.delete(key);
  else mapping.set(key, value);
}

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/**
 * Tells of a part that holds something, but not what the format wants, and so cannot be added to.
 */
export type Obstacle = (key: string) => never;

function openContainer<Kind extends YamlOut>(
  parent: YamlMapping,
  key: string,
  open: (value: YamlOut | undefined) => Kind,
  obstacle: Obstacle,
): Kind {
  const value = parent.get(key) ?? null;
  const container = open(value);
  return value === null || container === value ? container : obstacle(key);
}

/** Replaces the texts of a list. Whatever else it holds is invalid, and stays. */
function putTexts(
  parent: YamlMapping,
  key: string,
  [before, after]: Change<string[]>,
  obstacle: Obstacle,
): void {
  if (!differs(before.toSorted(), after.toSorted())) return;
  const stored = openContainer(parent, key, asList, obstacle);
  put(parent, key, [...after, ...stored.filter((item) => typeof item !== 'string')]);
}

function putItems(
  parent: YamlMapping,
  key: string,
  [before, after]: Change<NewItem[]>,
  obstacle: Obstacle,
): void {
  if (!differs(before, after)) return;
  const wanted = new Map(after.map((item) => [item.name, item]));
  const known = new Map(before.map((item) => [item.name, item]));
  const kept = openContainer(parent, key, asList, obstacle).flatMap((item): YamlOut[] => {
    const name = item instanceof Map ? sortKey(item) : undefined;
    const old = name === undefined ? undefined : known.get(name);
    if (!old) return [item];
    const now = wanted.get(old.name);
    if (!now) return [];
    const fields = ['description', 'namespace'] as const;
    const changed = fields.filter((field) => (now[field] ?? '') !== (old[field] ?? ''));
    return [new Map([...asMapping(item), ...changed.map((field) => [field, now[field]] as const)])];
  });
  const added = after
    .filter(({ name }) => !known.has(name))
    .map(
      ({ description, name, namespace }) =>
        // antsibull-changelog and ansible-lint refuse a null description.
        new Map<string, YamlOut>(
          Object.entries({ description: description ?? '', name, namespace }),
        ),
    );
  put(parent, key, [...kept, ...added]);
}

function putGroup(
  data: YamlMapping,
  group: NewItemGroup,
  states: Change<Release>,
  obstacle: Obstacle,
): void {
  const items = mapChange(states, ({ newItems }) =>
    newItems.filter((item) => item.group === group),
  );
  if (group === 'modules') return putItems(data, group, items, obstacle);
  if (!differs(items[0], items[1])) return;
  const types = new Map(openContainer(data, group, asMapping, obstacle));
  for (const type of groupBy(items.flat(), (item) => item.type).keys()) {
    const ofType = mapChange(items, (list) => list.filter((item) => item.type === type));
    putItems(types, type, ofType, obstacle);
  }
  put(data, group, types);
}

function putChanges(
  data: YamlMapping,
  before: Release,
  after: Release,
  summaryKey: string,
  obstacle: Obstacle,
): void {
  if (before.summary === after.summary && !differs([...before.entries], [...after.entries])) return;
  const changes = new Map(openContainer(data, 'changes', asMapping, obstacle));
  if (before.summary !== after.summary) {
    if (before.summary === undefined && changes.get(summaryKey) != null) obstacle(summaryKey);
    put(changes, summaryKey, after.summary);
  }
  for (const section of new Set([...before.entries.keys(), ...after.entries.keys()])) {
    const texts = mapChange([before, after], ({ entries }) => entries.get(section) ?? []);
    putTexts(changes, section, texts, obstacle);
    const stored = changes.get(section) ?? null;
    if (!isEmptyData(stored)) continue;
    if (after.entries.has(section)) changes.set(section, []);
    else changes.delete(section);
  }
  put(data, 'changes', changes);
}

/**
 * A release's stored data with the difference between `before` and `after` applied. Invalid parts
 * stay.
 */
export function updatedData(
  stored: YamlMapping,
  before: Release,
  after: Release,
  config: Config,
  obstacle: Obstacle,
): YamlOut {
  const data = new Map(stored);
  if (before.date !== after.date) put(data, 'release_date', after.date);
  if (before.codename !== after.codename) put(data, 'codename', after.codename);
  putChanges(data, before, after, config.sections.summary, obstacle);
  putTexts(data, 'fragments', [before.fragments, after.fragments], obstacle);
  // As in antsibull-changelog, even fragments that bring no entry leave the key.
  const gainsFragments = after.fragments.length > before.fragments.length;
  if (gainsFragments && !data.has('changes')) data.set('changes', new Map());
  for (const group of ['modules', 'plugins', 'objects'] as const) {
    putGroup(data, group, [before, after], obstacle);
  }
  return sortedRelease(data, config);
}
