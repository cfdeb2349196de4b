import type { Release } from '../../model/changes.js';
import type { Sections } from '../../model/sections.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { findRelease, type History } from '../../project/history/history.js';
import type { Notice } from '../model.js';
import type { ReleaseSource } from '../release-source.js';
import { type HistoryAtTag, readRange, releasesBetween } from './read-range.js';
import { dropInstalledEntries } from './repeats.js';

/** Where a range starts. */
export interface RangeStart {
  from: string;
  /** The oldest history that the range reaches into. */
  line: History;
  versions: VersionScheme;
  sections: Sections;
  atTag: HistoryAtTag;
  /** Named in a notice, where a document holds many. */
  collection?: string;
}

/** The releases of the stable branch on which `from` lies, or why they cannot be had. */
function readBranch({ from, line, versions, atTag }: RangeStart): Release[] | string {
  const fork =
    releasesBetween(line.releases, versions, undefined, from)[0]?.version ?? line.ancestor;
  if (fork === undefined || versions.compare(fork, from) >= 0) return [];
  const branch = atTag(from);
  if (typeof branch === 'string') return branch;
  if (!findRelease(branch, versions, from)) {
    return `the history at the tag of ${from} lacks that release`;
  }
  return readRange(branch, versions, fork, from, atTag).releases;
}

/** Leaves out what the reader has from the version at which the range starts. */
export function dropBackports(
  sources: readonly ReleaseSource[],
  start: RangeStart,
): { sources: ReleaseSource[]; notices: Notice[] } {
  if (sources.length === 0) return { sources: [], notices: [] };
  const { from, line, versions, sections, collection = null } = start;
  const branch = readBranch(start);
  const held = {
    branch: typeof branch === 'string' ? [] : branch,
    earlier: releasesBetween(line.releases, versions, undefined, from),
  };
  const kept = dropInstalledEntries(
    sources,
    held,
    (name) => sections.porting.get(name) === 'known_issues',
  );
  if (typeof branch !== 'string') return { sources: kept, notices: [] };
  const whose = collection ? `${collection}: entries` : 'Entries';
  const message = `${whose} may repeat what ${from} already has, because this history lacks that release and ${branch}.`;
  return { sources: kept, notices: [{ collection, message }] };
}
