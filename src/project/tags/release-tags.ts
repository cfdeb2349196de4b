import type { Repository } from '../../git/repository.js';
import { approximateVersion, highestVersion } from '../../model/versions.js';
import { CONFIG_PATH } from '../config/config-file.js';
import { findRelease, type History, latestVersion, parseHistory } from '../history/history.js';
import { PLAIN_MANIFESTS } from '../manifests/kinds.js';
import { Neighbours } from './neighbours.js';
import {
  dropOthersTags,
  extractWord,
  fillTagTemplate,
  parseTag,
  simplifyName,
  type TagOwner,
  type VersionTag,
} from './tag-names.js';
import { isSharedTag, readAtTags } from './tagged-files.js';

/** A first number from here on is a year. */
const FIRST_YEAR = 1900;
const TAGS_SAMPLED = 3;

/**
 * The tags of a project's releases, among those of its repository. Git is asked no more than a
 * question needs.
 */
export class ReleaseTags {
  /** Highest first. */
  private readonly candidates: VersionTag[];
  private readonly neighbours: Neighbours;
  private sharesRepository: boolean | undefined;

  constructor(
    readonly repository: Repository,
    private readonly owner: TagOwner & { history: History },
    readonly names: readonly string[] = repository.tags,
  ) {
    this.neighbours = new Neighbours(owner, repository.prefix);
    const parsed = (repository.prefix === '' ? names : dropOthersTags(owner, names))
      .flatMap((name) => parseTag(owner, name) ?? [])
      .flatMap((tag) => this.neighbours.keepIfOwn(tag) ?? []);
    this.candidates = this.preferOwnName(this.keepLikelyForms(parsed)).sort((a, b) =>
      this.compare(b.version, a.version),
    );
  }

  private compare(a: string, b: string): number {
    return this.owner.config.versions.compare(a, b);
  }

  /** A placeholder such as 0.0.0 states nothing. */
  private get statedVersion(): string | undefined {
    const version = approximateVersion(
      this.owner.config.versions,
      this.owner.manifest?.version ?? '',
    );
    return version?.startsWith('0.0.0') ? undefined : version;
  }

  /**
   * A tag with some other word counts only if a version of the project is tagged so, and in no
   * usual way.
   */
  private keepLikelyForms(tags: VersionTag[]): VersionTag[] {
    const known = [latestVersion(this.owner.history) ?? [], this.statedVersion ?? []].flat();
    const isYear = (version: string): boolean =>
      this.owner.config.versions.parts(version).numbers[0] >= FIRST_YEAR;
    const undated =
      known.length === 0 || known.some(isYear)
        ? tags
        : tags.filter(({ version }) => !isYear(version));
    const usual = undated.filter(({ form }) => form !== 'other');
    if (usual.length > 0 || this.repository.prefix !== '') return usual;
    const models = undated.filter(({ version }) =>
      known.some((other) => this.compare(version, other) === 0),
    );
    const templates = new Set(models.map(({ template }) => template));
    const [only] = templates.size === 1 ? templates : [];
    if (only === undefined || this.neighbours.isMemberTemplate(only)) return [];
    return undated.filter(({ template }) => template === only);
  }

  /**
   * Below the top, the tags that bear the package's name come first. Those of its folder or of the
   * whole repository then count only up to the version that it has reached.
   */
  private preferOwnName(tags: VersionTag[]): VersionTag[] {
    const { config, manifest, history } = this.owner;
    if (this.repository.prefix === '' || manifest?.name === undefined) return tags;
    const named = [manifest.name, manifest.name.replace(/^@.*\//, '')]
      .map((name) => tags.filter(({ template }) => extractWord(template) === simplifyName(name)))
      .find((some) => some.length > 0);
    if (!named || named.length === tags.length) return tags;
    const reached = highestVersion(config.versions, [
      latestVersion(history),
      this.statedVersion,
      ...named.map(({ version }) => version),
    ]);
    const others = tags.filter(
      (tag) => !named.includes(tag) && this.compare(tag.version, reached ?? tag.version) <= 0,
    );
    return [...named, ...others];
  }

  /**
   * Below the top, any other package may be the one that tags. At the top, those are mostly
   * examples and tools.
   */
  private hasSibling(): boolean {
    const { prefix } = this.repository;
    const manifests = [...PLAIN_MANIFESTS, ...this.owner.project.ecosystem.manifests];
    const markers = [CONFIG_PATH, ...(prefix === '' ? [] : manifests.map(({ file }) => file))];
    this.sharesRepository ??= this.repository
      .listFromTop(markers.map((marker) => `*${marker}`))
      .some((file) => (prefix === '' ? file !== CONFIG_PATH : !file.startsWith(prefix)));
    return this.sharesRepository;
  }

  /** Undefined where the project had no history at the tag. */
  private isInHistoryAtTag(tag: VersionTag): boolean | undefined {
    const { config, history } = this.owner;
    const [then] = readAtTags(this.repository, [tag], history.file.path, (file) =>
      parseHistory(file, config),
    );
    return then && findRelease(then, config.versions, tag.version) !== undefined;
  }

  /**
   * Where packages share a repository, a tag that names none of them is this one's only if its
   * files say so.
   */
  private findOwn(tags: readonly VersionTag[]): VersionTag | undefined {
    const { config, manifest, history } = this.owner;
    const isAtTop = this.repository.prefix === '';
    if (tags[0] === undefined || tags[0].form === 'own') return tags[0];
    if ((isAtTop && this.statedVersion === undefined) || !this.hasSibling()) return tags[0];
    const stated = manifest
      ? readAtTags(
          this.repository,
          tags,
          manifest.file.path,
          (file) => manifest.kind.parse(file).version,
        )
      : [];
    return tags.find((tag, index) => {
      const version = approximateVersion(config.versions, stated[index] ?? '');
      const isStated = version !== undefined && this.compare(version, tag.version) === 0;
      if (tag.form === 'own') return true;
      const mayBeOwn = isStated || findRelease(history, config.versions, tag.version) !== undefined;
      return mayBeOwn && (this.isInHistoryAtTag(tag) ?? isStated);
    });
  }

  private withVersion(version: string): VersionTag[] {
    const tags = this.candidates.filter((tag) => this.compare(tag.version, version) === 0);
    // `v1.4` may stand beside `v1.4.0`, and move on with each patch.
    return tags.sort(
      (a, b) => b.name.length - b.template.length - (a.name.length - a.template.length),
    );
  }

  /** The project's own tag of a version. */
  find(version: string): string | undefined {
    return this.findOwn(this.withVersion(version))?.name;
  }

  /** The same, else a tag that would be the project's by its name alone. */
  findLikely(version: string): string | undefined {
    const tags = this.withVersion(version);
    return ((tags.length > 1 && this.findOwn(tags)) || tags[0])?.name;
  }

  /** Highest first, by their names alone. An absent bound is open. */
  listBetween(floor: string | undefined, ceiling?: string): VersionTag[] {
    return this.candidates.filter(
      ({ version }) =>
        (floor === undefined || this.compare(version, floor) > 0) &&
        (ceiling === undefined || this.compare(version, ceiling) < 0),
    );
  }

  /** The highest version above `floor` that has a tag which a commit can reach. */
  findHighestReachable(floor: string | undefined, from = 'HEAD'): string | undefined {
    const above = this.listBetween(floor);
    const reachable = this.repository.keepReachable(
      above.map(({ name }) => name),
      from,
    );
    return this.findOwn(above.filter(({ name }) => reachable.has(name)))?.version;
  }

  /** The highest tag between two versions, on any branch, among those that pass a test. */
  findHighestBetween(
    floor: string | undefined,
    ceiling: string | undefined,
    test: (version: string) => boolean = () => true,
  ): VersionTag | undefined {
    return this.findOwn(this.listBetween(floor, ceiling).filter(({ version }) => test(version)));
  }

  /** The versions that tags spell out, on any branch. */
  listVersions(): string[] {
    const spelt = this.candidates.filter(({ name, version }) => name.includes(version));
    const bare = spelt.filter(({ form }) => form !== 'own');
    const ownsBare = this.repository.prefix === '' || this.findOwn(bare) !== undefined;
    return spelt.filter(({ form }) => form === 'own' || ownsBare).map(({ version }) => version);
  }

  /** Whether tags that name no package stood for a sibling too. One release may have left it out. */
  private isSharedForm(highest: VersionTag): boolean {
    if (highest.form === 'own' || this.isInHistoryAtTag(highest)) return false;
    const alike = this.candidates.filter(({ template }) => template === highest.template);
    return [highest, ...alike.slice(0, TAGS_SAMPLED)].some((tag) =>
      isSharedTag(this.repository, this.owner, tag),
    );
  }

  /** Like the project's highest tag, whichever packages that stood for. */
  nameLikeHighest(version: string): string | undefined {
    const highest = this.findOwn(this.candidates);
    return highest && fillTagTemplate(highest.template, version);
  }

  /**
   * The name for a new tag: by the config, else like the project's highest one, else as its
   * ecosystem or its workspace wants it, else the version itself.
   */
  nameNewTag(version: string): string {
    const { tagTemplate } = this.owner.config;
    if (tagTemplate !== undefined) return fillTagTemplate(tagTemplate, version);
    const highest = this.findOwn(this.candidates);
    const first = this.neighbours.makeFirstTemplate();
    const isFollowed = highest && (first === undefined || !this.isSharedForm(highest));
    const template = isFollowed ? highest.template : first;
    return template === undefined ? version : fillTagTemplate(template, version);
  }
}
