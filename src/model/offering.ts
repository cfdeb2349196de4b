import type { Range } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { itemKey, type NewItem, type Release } from './changes.js';
import type { VersionScheme } from './version-scheme.js';

/** Something that a project's source offers, and that announces itself by its `version_added`. */
export interface Offering {
  type: string;
  name: string;
  namespace: string | null;
  /** As written, in the ecosystem's own markup. */
  description: string | null;
  /** As written: `2.10` is not `2.1`. */
  versionAdded: string | null;
  file: SourceFile;
  /** Of the value of `version_added` where the file itself has one, else of the documentation. */
  range: Range;
  /** As the history stores it. */
  toNewItem: () => NewItem;
  /** The names under which an earlier release may have announced it. */
  listFormerNames: () => string[];
}

type Dated = Pick<Offering, 'versionAdded'>;

export function announcedKeys(releases: readonly Pick<Release, 'newItems'>[]): Set<string> {
  return new Set(releases.flatMap(({ newItems }) => newItems.map(itemKey)));
}

/** A `version_added` as a version that can be compared: `2.10` stands for `2.10.0`. */
export function comparableVersion(
  text: string | null | undefined,
  versions: VersionScheme,
): string | undefined {
  if (!text) return undefined;
  return versions.clean(text) ?? versions.clean(`${text}.0`) ?? versions.clean(`${text}.0.0`);
}

/** Whether the version equals `version_added`, or starts with it and then `.`, `-` or `+`. */
export function isNewInVersion({ versionAdded }: Dated, version: string): boolean {
  // A bare `2` means 2.0, and not every later 2.x.
  const added = versionAdded
    ?.trim()
    .replace(/^v(?=\d)/, '')
    .replace(/^\d+$/, '$&.0');
  return !!added && version.startsWith(added) && /^(?:$|[.+-])/.test(version.slice(added.length));
}

/** Whether `version_added` lies after one version and up to another. An absent bound is open. */
export function isAddedBetween(
  offering: Dated,
  versions: VersionScheme,
  after: string | undefined,
  upTo?: string,
): boolean {
  const added = comparableVersion(offering.versionAdded, versions);
  if (added === undefined) return false;
  const isAfter = after === undefined || versions.compare(added, after) > 0;
  return isAfter && (upTo === undefined || versions.compare(added, upTo) <= 0);
}
