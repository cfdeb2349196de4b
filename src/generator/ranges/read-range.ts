import type { Problem } from '../../base/problem.js';
import type { Release } from '../../model/changes.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { findRelease, type History } from '../../project/history/history.js';
import type { Gap } from '../model.js';

/** The releases after `from` and up to `to`, newest first. */
export function releasesBetween(
  releases: readonly Release[],
  versions: VersionScheme,
  from: string | undefined,
  to: string,
): Release[] {
  const isInside = ({ version }: Release): boolean =>
    (from === undefined || versions.compare(version, from) > 0) &&
    versions.compare(version, to) <= 0;
  return releases.filter(isInside).reverse();
}

export function gapBetween(
  from: string,
  to: string,
  reason: string,
  collection: string | null = null,
): Gap {
  const whose = collection ? `${collection}: the` : 'This document is incomplete: the';
  return {
    collection,
    from,
    to,
    message: `${whose} versions after ${from} up to ${to} are missing, because ${reason}.`,
  };
}

/** The history as it was when a version was tagged, or the reason why that cannot be had. */
export type HistoryAtTag = (version: string) => History | string;

export interface ReadRange {
  /** Newest first. */
  releases: Release[];
  gaps: Gap[];
  warnings: Problem[];
  /** The oldest history that was reached. */
  line: History;
}

/** Whether the history at an ancestor's tag holds that release, and does not lead in a circle. */
export function leadsOn(older: History, ancestor: string, versions: VersionScheme): boolean {
  const goesBack = older.ancestor === undefined || versions.compare(older.ancestor, ancestor) < 0;
  return goesBack && findRelease(older, versions, ancestor) !== undefined;
}

/** Follows `ancestor` from one history to the next, until `from` is reached. */
export function readRange(
  start: History,
  versions: VersionScheme,
  from: string | undefined,
  to: string,
  atTag: HistoryAtTag,
  collection: string | null = null,
): ReadRange {
  const found: ReadRange = { releases: [], gaps: [], warnings: [], line: start };
  let history = start;
  let last = to;
  for (;;) {
    const { ancestor } = history;
    found.line = history;
    const known = new Set(found.releases.map(({ version }) => version));
    const inRange = releasesBetween(history.releases, versions, from, last);
    found.releases = found.releases.concat(inRange.filter(({ version }) => !known.has(version)));
    found.warnings = found.warnings.concat(history.warnings);
    if (from === undefined || ancestor === undefined || versions.compare(from, ancestor) >= 0) {
      return found;
    }
    const older = atTag(ancestor);
    if (typeof older === 'string' || !leadsOn(older, ancestor, versions)) {
      const reason =
        typeof older === 'string'
          ? older
          : `the history at the tag of ${ancestor} lacks that release`;
      return { ...found, gaps: [gapBetween(from, ancestor, reason, collection)] };
    }
    history = older;
    if (versions.compare(ancestor, last) < 0) last = ancestor;
  }
}
