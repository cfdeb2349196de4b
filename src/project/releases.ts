import { unlessFailed } from '../base/attempt.js';
import { findStableBranchOf, isBehindLineOf, isOnMainBranch } from '../git/branch.js';
import { itemKey, type Release } from '../model/changes.js';
import { announcedKeys, comparableVersion, type Offering } from '../model/offering.js';
import type { VersionScheme } from '../model/version-scheme.js';
import { findLine, highestVersion } from '../model/versions.js';
import { findRelease, type History, latestVersion, versionBefore } from './history/history.js';
import { readUnsharedReleases } from './history/unshared-releases.js';
import type { ReleaseTags } from './tags/release-tags.js';
import type { TagOwner, VersionTag } from './tags/tag-names.js';
import { readAtTags } from './tags/tagged-files.js';

/** Histories at tags that are read for one question. Each holds a whole branch's releases. */
const MAX_BRANCHES_READ = 8;

/**
 * A project's releases: those of its history, and those that tags on any branch show. Another
 * branch is read only where a tag shows a release that the history lacks, and never in a shallow
 * clone, which cannot tell one branch from another.
 */
export class ProjectReleases {
  /** Of the tags that were read so far, those whose history does not parse. */
  readonly unreadableTags: string[] = [];
  private readonly versions: VersionScheme;
  private readonly historiesByTag = new Map<string, Release[]>();

  constructor(
    private readonly owner: TagOwner & { history: History },
    private readonly openTags: () => ReleaseTags | undefined,
  ) {
    this.versions = owner.config.versions;
  }

  private isRecorded(version: string): boolean {
    return findRelease(this.owner.history, this.versions, version) !== undefined;
  }

  has(version: string): boolean {
    return this.isRecorded(version) || this.openTags()?.find(version) !== undefined;
  }

  /** A shallow clone has the tags of other branches only by chance. */
  private listLikelyTags(floor: string | undefined, ceiling: string | undefined): VersionTag[] {
    const tags = this.openTags();
    const between = tags?.listBetween(floor, ceiling) ?? [];
    return between.length > 0 && tags?.repository.isShallow() ? [] : between;
  }

  private findTagBetween(
    floor: string | undefined,
    ceiling: string | undefined,
    test?: (version: string) => boolean,
  ): VersionTag | undefined {
    const tags = this.openTags();
    const first = this.listLikelyTags(floor, ceiling).find(
      ({ version }) => test?.(version) ?? true,
    );
    // A history that was read at a tag shows whose it is, which spares asking git.
    const isOwn =
      first &&
      this.historiesByTag.get(first.name)?.some(({ version }) => version === first.version);
    return !first || isOwn ? first : tags?.findHighestBetween(floor, ceiling, test);
  }

  /** The highest release below a version, on whichever branch. `known` is one such already. */
  findBefore(version: string, known?: string): string | undefined {
    const { history, config } = this.owner;
    const below = [versionBefore(history, config, version), known].filter(
      (other) => other !== undefined && this.versions.compare(other, version) < 0,
    );
    const floor = highestVersion(this.versions, below);
    return this.findTagBetween(floor, version)?.version ?? floor;
  }

  /** The releases in the history at a tag that this history lacks. */
  private readAt(tag: string): Release[] {
    const { history, config } = this.owner;
    const repository = this.openTags()?.repository;
    if (repository && !this.historiesByTag.has(tag)) {
      const [unknown] = readAtTags(repository, [{ name: tag }], history.file.path, (file) => {
        const releases = unlessFailed(() => readUnsharedReleases(history, file, config));
        if (!releases) this.unreadableTags.push(tag);
        return releases;
      });
      this.historiesByTag.set(tag, unknown ?? []);
    }
    return this.historiesByTag.get(tag) ?? [];
  }

  /** What a release on another branch holds, with the earlier releases there. Oldest first. */
  readBranchOf(version: string): Release[] {
    const tag = this.isRecorded(version) ? undefined : this.openTags()?.find(version);
    return tag === undefined ? [] : this.readAt(tag);
  }

  /** The releases above the history's newest and below a version, oldest first. */
  readAhead(below: string | undefined): Release[] {
    const floor = latestVersion(this.owner.history);
    if (floor === undefined && this.owner.history.isMissing) return [];
    return this.readBetween(floor, below);
  }

  /** Whether a release was made on a branch that left this one, and not on a later line. */
  isFromOwnLine(version: string): boolean {
    const tags = this.openTags();
    const tag = tags?.find(version);
    return tags !== undefined && tag !== undefined && !isBehindLineOf(tags.repository, tag);
  }

  /** The releases between two versions that the history lacks, oldest first. */
  readBetween(
    floor: string | undefined,
    below: string | undefined,
    isKnown: (version: string) => boolean = () => false,
  ): Release[] {
    const found = new Map<string, Release>();
    const readLines = new Set<string>();
    const isUnread = (version: string): boolean =>
      !isKnown(version) && !found.has(version) && !readLines.has(findLine(this.versions, version));
    for (let count = 0; count < MAX_BRANCHES_READ; count += 1) {
      const tag = this.listLikelyTags(floor, below).find(({ version }) => isUnread(version));
      const releases = tag ? this.readAt(tag.name) : [];
      // A tag without a history is from before the project had one, and so are all below it.
      if (!tag || releases.length === 0) break;
      readLines.add(findLine(this.versions, tag.version));
      for (const release of releases) found.set(release.version, release);
    }
    return [...found.values()]
      .filter(({ version }) => !isKnown(version))
      .filter(({ version }) => floor === undefined || this.versions.compare(version, floor) > 0)
      .filter(({ version }) => below === undefined || this.versions.compare(version, below) < 0)
      .sort((a, b) => this.versions.compare(a.version, b.version));
  }

  /** Whether a release on another branch has announced what the source offers. */
  isAnnouncedElsewhere(offering: Offering): boolean {
    const added = comparableVersion(offering.versionAdded, this.versions);
    if (added === undefined) return false;
    const key = itemKey(offering);
    const isAmong = (releases: Release[]): boolean => announcedKeys(releases).has(key);
    if (isAmong([...this.historiesByTag.values()].flat())) return true;
    // The last release of that line has all of the line's in its history.
    const line = findLine(this.versions, added);
    const isOfLine = (version: string): boolean =>
      findLine(this.versions, version) === line && !this.isRecorded(version);
    const tag = this.listLikelyTags(undefined, undefined).find(({ version }) => isOfLine(version));
    return tag !== undefined && isAmong(this.readAt(tag.name));
  }

  /** A release above `floor` and up to `next` whose changes this branch lacks. */
  findSkipped(floor: string, next: string): string | undefined {
    const isSkipped = (version: string): boolean => this.versions.compare(version, next) <= 0;
    const tag = this.findTagBetween(floor, undefined, isSkipped);
    const repository = this.openTags()?.repository;
    return tag && repository && isBehindLineOf(repository, tag.name) ? tag.version : undefined;
  }

  /** On the main branch: a final release above a version that a stable branch has made. */
  findStableAbove(version: string): { version: string; branch: string } | undefined {
    const isFinal = (other: string): boolean => !this.versions.parts(other).isEarly;
    const repository = this.openTags()?.repository;
    const mayBeAny = this.listLikelyTags(version, undefined).some((tag) => isFinal(tag.version));
    if (!repository || !mayBeAny || !isOnMainBranch(repository)) return undefined;
    const tag = this.findTagBetween(version, undefined, isFinal);
    const branch = tag && findStableBranchOf(repository, tag.name);
    return tag && branch !== undefined ? { version: tag.version, branch } : undefined;
  }
}
