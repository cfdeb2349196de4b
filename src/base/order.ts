/**
 * Code-point order, as Python sorts: the same in every locale, and unlike `<` for astral
 * characters.
 */
export function byCodePoint(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at += 1;
  const first = a.codePointAt(at);
  const second = b.codePointAt(at);
  return first === undefined || second === undefined ? a.length - b.length : first - second;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Sorts in place. Without astral characters `<` gives the same order, several times sooner. */
export function sortByName<Item extends { name: string }>(items: Item[]): Item[] {
  if (items.some(({ name }) => SURROGATE.test(name))) {
    return items.sort((a, b) => byCodePoint(a.name, b.name));
  }
  return items.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}

/** Of equal items the last stays, in the place of the first. */
export function dropRepeats<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Groups in order of first appearance. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Joins the lists that have an item in common. */
export function mergeOverlapping<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  const groupOf = new Map<Item, Set<Item>>();
  for (const list of lists) {
    const group = new Set(list.flatMap((item) => [...(groupOf.get(item) ?? [item])]));
    for (const item of group) groupOf.set(item, group);
  }
  return Array.from(new Set(groupOf.values()), (group) => [...group]);
}
