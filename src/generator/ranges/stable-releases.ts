import { isEmpty, itemKey, type Release } from '../../model/changes.js';
import { announcedKeys } from '../../model/offering.js';
import type { ProjectReleases } from '../../project/releases.js';
import type { ReleaseSource } from '../release-source.js';
import { CHANGE_ADDRESS, toEntryKey } from './repeats.js';

/** A backport may be worded otherwise, and still link to the same pull request. */
function listKeys(section: string, text: string): string[] {
  const address = CHANGE_ADDRESS.exec(text)?.[0];
  return [toEntryKey(text), ...(address ? [address] : [])].map((key) => `${section} ${key}`);
}

function keepLeftOut(stable: readonly Release[], own: readonly ReleaseSource[]): Release[] {
  const sections = own.flatMap(({ entries }) => [...entries]);
  const entryKeys = new Set(
    sections.flatMap(([section, texts]) => texts.flatMap((text) => listKeys(section, text))),
  );
  const itemKeys = announcedKeys(own);
  const keepMissing = ([section, texts]: [string, string[]]): [string, string[]] => [
    section,
    texts.filter((text) => !listKeys(section, text).some((key) => entryKeys.has(key))),
  ];
  return stable.flatMap((release) => {
    const entries = Array.from(release.entries, keepMissing);
    const missing = {
      ...release,
      entries: new Map(entries.filter(([, texts]) => texts.length > 0)),
      newItems: release.newItems.filter((item) => !itemKeys.has(itemKey(item))),
    };
    return isEmpty({ ...missing, summary: undefined }) ? [] : missing;
  });
}

/** The releases of a range on its own line, newest first, and what is pending before them. */
export interface OwnRange {
  from: string | undefined;
  to: string;
  releases: readonly Release[];
  pending: readonly ReleaseSource[];
}

/** What a reader who upgrades across a stable branch's releases gets, and the range does not tell. */
export function findStableReleases(
  all: ProjectReleases,
  { from, to, releases, pending }: OwnRange,
): Release[] {
  const lastDay = pending.length > 0 ? undefined : releases[0]?.date;
  // A later backport may hold changes that the range has not reached.
  const between = all
    .readStable(from, to, releases)
    .filter(({ date }) => !date || !lastDay || date <= lastDay);
  return keepLeftOut(between, [...pending, ...releases]);
}
