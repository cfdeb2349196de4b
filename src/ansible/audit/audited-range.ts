import type { Changes } from '../../model/changes.js';
import { comparableVersion } from '../../model/offering.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { finalVersion, findAllowedLevel, findLine, raiseVersion } from '../../model/versions.js';

/** The releases between two trees, and what their changelog says. */
export interface AuditedRange {
  versions: VersionScheme;
  /** The last release that the earlier tree holds. */
  from: string | undefined;
  /** The version of the later tree: a release, or the coming one. */
  to: string | undefined;
  /** What a new option is to name. That takes a minor version, where `to` may be a patch. */
  comingMinor: string | undefined;
  /** Whether a release has the version, on whichever branch. */
  isReleased: (version: string) => boolean;
  /** Whether `to` has its tag, so that nothing can be kept out of it any more. */
  isPublished: () => boolean;
  /** What is said between the two trees. */
  said: Changes[];
  /**
   * The releases before `to`, in batches, the newest first. It ends with the version at which the
   * history breaks off, if it does.
   */
  readEarlier: () => Generator<Changes[], string | undefined>;
}

/** Before 1.0.0 a minor version may break, and so may the way from 2.0.0-b1 to 2.0.0. */
export function mayBreak({ versions, from, to }: AuditedRange): boolean {
  if (from === undefined || to === undefined) return true;
  const old = versions.parts(from);
  const [major, minor] = versions.parts(to).numbers;
  if (major !== old.numbers[0] || (major === 0 && minor !== old.numbers[1])) return true;
  return old.isEarly && findAllowedLevel(versions, from) === 'major';
}

/** Whether no release up to `from` can have had what was added then. */
export function isAddedSince(
  { versions, from }: AuditedRange,
  versionAdded: string | undefined,
): boolean {
  const added = comparableVersion(versionAdded, versions);
  return added !== undefined && (from === undefined || versions.compare(added, from) > 0);
}

/**
 * The `version_added` for a new option. ansible-test refuses that of a patch release, so it is the
 * minor one before that, if that lies in the range, and else the next.
 */
export function findVersionToName(audited: AuditedRange): string | undefined {
  const { versions, to, comingMinor = to } = audited;
  if (comingMinor === undefined) return undefined;
  const final = finalVersion(versions, comingMinor);
  if (findAllowedLevel(versions, final) !== 'patch') return final;
  const minor = `${findLine(versions, final)}.0`;
  return isAddedSince(audited, minor) ? minor : raiseVersion(versions, final, 'minor');
}

/**
 * The coming version, or a release on the way to it. Where an older major version is still
 * maintained, a backport names one of that.
 */
export function fitsNewOption(audited: AuditedRange, versionAdded: string): boolean {
  const { versions, to } = audited;
  const added = comparableVersion(versionAdded, versions);
  if (added === undefined || !isAddedSince(audited, versionAdded)) return false;
  if (to === undefined) return true;
  const finals = [finalVersion(versions, to), findVersionToName(audited)];
  if (finals.includes(finalVersion(versions, added))) return true;
  const isOlderLine = versions.parts(added).numbers[0] < versions.parts(to).numbers[0];
  return versions.compare(added, to) < 0 && (isOlderLine || audited.isReleased(added));
}
