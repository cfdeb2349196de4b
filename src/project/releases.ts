import { unlessFailed } from '../base/attempt.js';
import {
  isBehindLineOf,
  isBranchOfMajor,
  isOnMainBranch,
  listStableBranches,
} from '../git/branch.js';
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
  private stableBranches: string[] | undefined;

  constructor(
    private readonly owner: TagOwner & { history: History },
    private readonly openTags: () => ReleaseTags | undefined,
    private readonly head = 'HEAD',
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

  /** The same project, as the history at another commit has it. */
  openAt(history: History, head: string): ProjectReleases {
    const file = { ...history.file, path: this.owner.history.file.path };
    return new ProjectReleases(
      { ...this.owner, history: { ...history, file } },
      this.openTags,
      head,
    );
  }

  /** The releases above the history's newest and below a version, oldest first. */
  readAhead(below: string | undefined): Release[] {
    const floor = latestVersion(this.owner.history);
    if (floor === undefined && this.owner.history.isMissing) return [];
    return this.readBetween(floor, below, () => true);
  }

  /** The releases elsewhere that may hold fragments which are still pending here. */
  readPublished(below: string | undefined): Release[] {
    // First, since a later tag's history mostly holds the ancestor too.
    const ahead = this.readAhead(below);
    return [...this.readAncestor(), ...ahead];
  }

  /** Where the history has just restarted: the ancestor's release, made on another branch. */
  readAncestor(): Release[] {
    const { history, config } = this.owner;
    const { ancestor } = history;
    if (ancestor === undefined || history.releases.length > 0 || config.keepsAChangelog) return [];
    const isAncestor = ({ version }: Release): boolean => version === ancestor;
    const read = [...this.historiesByTag.values()].flat().find(isAncestor);
    if (read) return [read];
    return this.openTags()?.repository.isShallow()
      ? []
      : this.readBranchOf(ancestor).filter(isAncestor);
  }

  /** Between two versions, the releases of branches that left this line, and not of later lines. */
  readStable(
    floor: string | undefined,
    below: string | undefined,
    known: readonly Release[] = [],
  ): Release[] {
    const repository = this.openTags()?.repository;
    const versions = new Set(
      [...this.owner.history.releases, ...known].map(({ version }) => version),
    );
    const isOwnLine = (tag: string): boolean =>
      repository !== undefined && !isBehindLineOf(repository, tag, this.head);
    return this.readBetween(floor, below, isOwnLine, versions);
  }

  /** Oldest first. */
  private readBetween(
    floor: string | undefined,
    below: string | undefined,
    isWanted: (tag: string) => boolean,
    known: ReadonlySet<string> = new Set(),
  ): Release[] {
    const found = new Map<string, Release>();
    const readLines = new Set<string>();
    const isUnread = (version: string): boolean =>
      !known.has(version) &&
      !found.has(version) &&
      !readLines.has(findLine(this.versions, version));
    for (let count = 0; count < MAX_BRANCHES_READ; count += 1) {
      const tag = this.listLikelyTags(floor, below).find(({ version }) => isUnread(version));
      const releases = tag ? this.readAt(tag.name) : [];
      // A tag without a history is from before the project had one, and so are all below it.
      if (!tag || releases.length === 0) break;
      readLines.add(findLine(this.versions, tag.version));
      for (const release of isWanted(tag.name) ? releases : []) found.set(release.version, release);
    }
    return [...found.values()]
      .filter(({ version }) => !known.has(version))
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

  /** Whether a version of an earlier major line is still to be released from its stable branch. */
  isAwaitedElsewhere(version: string, coming: string): boolean {
    const [major] = this.versions.parts(version).numbers;
    const repository = this.openTags()?.repository;
    if (!repository || major >= this.versions.parts(coming).numbers[0] || this.has(version)) {
      return false;
    }
    this.stableBranches ??= listStableBranches(repository);
    return this.stableBranches.some((name) => isBranchOfMajor(name, major));
  }

  /** On the main branch: a final release above a version that a stable branch has made. */
  findStableAbove(version: string): { version: string; branch: string } | undefined {
    const isFinal = (other: string): boolean => !this.versions.parts(other).isEarly;
    const repository = this.openTags()?.repository;
    const mayBeAny = this.listLikelyTags(version, undefined).some((tag) => isFinal(tag.version));
    if (!repository || !mayBeAny || !isOnMainBranch(repository)) return undefined;
    const tag = this.findTagBetween(version, undefined, isFinal);
    const branch = tag && listStableBranches(repository, tag.name)[0];
    return tag && branch !== undefined ? { version: tag.version, branch } : undefined;
  }
}
