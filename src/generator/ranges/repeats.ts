import { itemKey, type Release } from '../../model/changes.js';
import type { ReleaseSource } from '../release-source.js';

/** Line breaks differ from one branch's history to the next, and mean nothing. */
export function toEntryKey(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

/** What a reader who comes from some version has already. */
export interface InstalledReleases {
  /** The releases of a stable branch, after it left the range's own line. */
  branch: readonly Release[];
  /** The releases before the range, on its own line. */
  earlier: readonly Release[];
}

export const CHANGE_ADDRESS = /\/(?:pulls?|pull-requests|merge_requests)\/\d+/;

function listEntryKeys({ entries }: Release): string[] {
  return [...entries].flatMap(([section, texts]) =>
    texts.map((text) => `${section} ${toEntryKey(text)}`),
  );
}

/**
 * On one line of history the same words may tell of a new change, as "Update the dependencies."
 * does. There only a pull request's address shows a repeat. A known issue that is said again
 * still holds, so `lasting` sections lose nothing.
 */
export function dropInstalledEntries(
  sources: readonly ReleaseSource[],
  { branch, earlier }: InstalledReleases,
  isLasting: (section: string) => boolean,
): ReleaseSource[] {
  const linked = earlier.flatMap(listEntryKeys).filter((key) => CHANGE_ADDRESS.test(key));
  const entryKeys = new Set([...branch.flatMap(listEntryKeys), ...linked]);
  const itemKeys = new Set(branch.flatMap(({ newItems }) => newItems.map(itemKey)));
  const keepNew = ([section, texts]: [string, string[]]): [string, string[]] => [
    section,
    texts.filter((text) => isLasting(section) || !entryKeys.has(`${section} ${toEntryKey(text)}`)),
  ];
  return sources.map((source) => ({
    ...source,
    entries: new Map(Array.from(source.entries, keepNew)),
    newItems: source.newItems.filter((item) => !itemKeys.has(itemKey(item))),
  }));
}
