import { isEmpty, itemKey, type Release } from '../../model/changes.js';
import { announcedKeys } from '../../model/offering.js';
import type { ReleaseSource } from '../release-source.js';
import { listEntryKeys, toEntryKey } from './repeats.js';

/**
 * What stable branches released within a range, and the range's own releases leave out. Where
 * those repeat the entries by design, the ones that differ were meant for the stable branch alone.
 */
export function keepLeftOut(
  stable: readonly Release[],
  own: readonly ReleaseSource[],
  repeatsEntries: (version: string) => boolean,
): Release[] {
  const entryKeys = new Set(own.flatMap(listEntryKeys));
  const itemKeys = announcedKeys(own);
  const keepMissing = ([section, texts]: [string, string[]]): [string, string[]] => [
    section,
    texts.filter((text) => !entryKeys.has(`${section} ${toEntryKey(text)}`)),
  ];
  return stable.flatMap((release) => {
    const entries = repeatsEntries(release.version) ? [] : Array.from(release.entries, keepMissing);
    const missing = {
      ...release,
      entries: new Map(entries.filter(([, texts]) => texts.length > 0)),
      newItems: release.newItems.filter((item) => !itemKeys.has(itemKey(item))),
    };
    return isEmpty({ ...missing, summary: undefined }) ? [] : missing;
  });
}
