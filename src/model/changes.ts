/** The key under a release that holds this kind of announcement. */
export type NewItemGroup = 'modules' | 'plugins' | 'objects';

/** A new module, plugin, role or playbook. */
export interface NewItem {
  group: NewItemGroup;
  type: string;
  name: string;
  /** A module's folders, joined by dots; null for everything else. */
  namespace: string | null;
  /** RST. */
  description: string | null;
}

/** What a fragment brings, and what a release holds. All text is RST. */
export interface Changes {
  summary: string | undefined;
  /** Entries by section. One without entries still has its heading in the changelog. */
  entries: Map<string, string[]>;
  newItems: NewItem[];
}

export interface Release extends Changes {
  version: string;
  date: string | undefined;
  codename: string | undefined;
  fragments: string[];
}

export function noChanges(): Changes {
  return { summary: undefined, entries: new Map(), newItems: [] };
}

export function blankRelease(version: string): Release {
  return { version, date: undefined, codename: undefined, fragments: [], ...noChanges() };
}

/** A module is the same module in whichever folder it lies. */
export function itemKey({ type, name }: { type: string; name: string }): string {
  return `${type}/${name}`;
}

/** `to_cidr` for `acme.net.to_cidr` or `filter/to_cidr`. */
export function dropQualifiers(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
}

/** The same for what may be a file's name. */
export function toShortName(name: string): string {
  return dropQualifiers(name.replace(/\.(?:py|ya?ml)$/, ''));
}

export function isEmpty({ summary, entries, newItems }: Changes): boolean {
  return (
    summary === undefined &&
    newItems.length === 0 &&
    [...entries.values()].every((list) => list.length === 0)
  );
}

export function addEntries(target: Changes, entries: Changes['entries']): void {
  for (const [section, list] of entries) {
    const known = target.entries.get(section);
    if (known) for (const entry of list) known.push(entry);
    else target.entries.set(section, [...list]);
  }
}

const heldKeys = new WeakMap<object, Set<string>>();

function holds<Item>(list: Item[] | undefined, item: Item, keyOf: (item: Item) => string): boolean {
  if (!list) return false;
  const keys = heldKeys.get(list) ?? new Set(list.map(keyOf));
  heldKeys.set(list, keys);
  return keys.has(keyOf(item));
}

/**
 * The part of `changes` that `release` does not hold. The release must not be changed afterwards.
 */
export function missingFrom(release: Changes, changes: Changes): Changes {
  const entries = Array.from(changes.entries, ([section, list]): [string, string[]] => [
    section,
    list.filter((entry) => !holds(release.entries.get(section), entry, String)),
  ]);
  return {
    summary: changes.summary?.trim() === release.summary?.trim() ? undefined : changes.summary,
    entries: new Map(entries),
    newItems: changes.newItems.filter((item) => !holds(release.newItems, item, itemKey)),
  };
}
