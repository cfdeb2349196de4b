import { isEmpty, itemKey, type Release } from '../../model/changes.js';
import { announcedKeys } from '../../model/offering.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { ReleaseSource } from '../release-source.js';
import { listEntryKeys, toEntryKey } from './repeats.js';

/** Where entries are repeated by design, one that is not was meant for the stable branch alone. */
function keepLeftOut(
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

/** What a reader who upgrades across a stable branch's releases gets, and `own` does not tell. */
export function findStableReleases(
  { releases, history, config: { versions } }: LoadedProject,
  from: string | undefined,
  to: string,
  own: readonly ReleaseSource[],
): Release[] {
  const known = new Set(own.map(({ version }) => version));
  const lastDay = own[0]?.date;
  const between = releases
    .readBetween(from, to, (version) => known.has(version))
    // A later backport may hold changes that the range has not reached.
    .filter(({ date }) => !date || !lastDay || date <= lastDay);
  const majorOf = (version: string): number => versions.parts(version).numbers[0];
  const { ancestor } = history;
  const precedesRestart = (version: string): boolean =>
    ancestor !== undefined &&
    majorOf(version) <= majorOf(ancestor) &&
    majorOf(version) < majorOf(to);
  return keepLeftOut(between, own, precedesRestart).filter(({ version }) =>
    releases.isFromOwnLine(version),
  );
}
