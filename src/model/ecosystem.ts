import type { Problem } from '../base/problem.js';
import type { Rule } from '../base/rule.js';
import type { SourceFile } from '../base/source.js';
import type { Tree } from '../files/tree.js';
import type { PathChange } from '../git/branch.js';
import type { GitTree } from '../git/git-tree.js';
import type { NewItem } from './changes.js';
import type { Manifest, ManifestKind } from './manifest.js';
import type { Offering } from './offering.js';
import type { Retirement } from './retirement.js';
import type { VersionScheme } from './version-scheme.js';

/** How new items are named in the documents. */
export interface Naming {
  /** `namespace.name.`, or empty. */
  prefix: string;
  flatmap: boolean;
}

/** What a changed file belongs to. */
export interface Owner {
  type: string;
  name: string;
  /** How an entry names it. */
  scope: string;
}

/** Each short name in the project, with its types. */
export type PluginNames = Map<string, Set<string>>;

/** Something to announce, which a branch brings and its base does not have. */
export interface NewContent {
  type: string;
  name: string;
  file: SourceFile;
  /** What its documentation says, if that can be read. */
  offering: Offering | undefined;
}

export interface Unannounced {
  offerings: Offering[];
  problems: Problem[];
}

export interface CurrentItems {
  /** By `itemKey`, as the history would store it now. */
  find: (key: string) => NewItem | undefined;
  /** Also true of what has no documentation. */
  exists: (item: NewItem) => boolean;
}

export interface VersionRange {
  from?: string | undefined;
  to?: string | undefined;
}

/** What a branch is set against. The sets hold an `itemKey` each. */
export interface ChangeContext {
  base: Tree;
  fresh: readonly NewContent[];
  /** By a release. */
  announced: Set<string>;
  /** By a pending fragment of an earlier change. */
  coming: Set<string>;
  isUnreleased: (versionAdded: string | null) => boolean;
}

/** Undefined leaves the verdict to the file's path and code. */
export type ChangeJudge = (change: PathChange) => 'noticed' | 'unnoticed' | undefined;

/** What one tree of a project offers its users. Paths are from its root, with forward slashes. */
export interface Catalog {
  /** Whether such a project has anything that an `add` section could announce. */
  hasItems: boolean;
  listNames: () => PluginNames;
  findOwner(file: string): Owner | undefined;
  /** A scope as the conventions want it, from the bare names that someone typed. */
  completeScope(scope: string): string;
  /** What is new. Whatever `isOfConcern` refuses by its `version_added` may be left out. */
  collectUnannounced(
    announced: Set<string>,
    isOfConcern?: (versionAdded: string) => boolean,
  ): Unannounced;
  /** For a refresh. Undefined where the source has nothing to refresh from. */
  readCurrentItems(): CurrentItems | undefined;
  /** What is retired. Removals up to `from`, or after `to`, are left out. */
  readRetirements(range: VersionRange): { retirements: Retirement[]; warnings: Problem[] };
  makeChangeJudge(context: ChangeContext): ChangeJudge;
  findNewContent(changes: readonly PathChange[], base: GitTree): NewContent[];
}

export interface CatalogSettings {
  /** The project's full name, when known. */
  collection: string | undefined;
  versions: VersionScheme;
  addsPeriod: boolean;
}

/** For the settings that a config leaves out. */
export interface EcosystemDefaults {
  semanticVersions: boolean;
  flatmap: boolean;
  conventions: boolean;
  hasTrivialSection: boolean;
}

export interface NameOverrides {
  collectionNamespace?: string | undefined;
  collectionName?: string | undefined;
}

/** All that depends on the kind of project. */
export interface Ecosystem {
  defaults: EcosystemDefaults;
  /** The first that a project has counts. */
  manifests: readonly ManifestKind[];
  /** Globs of the paths whose change users can notice, and of the exceptions among them. */
  codePaths: { paths: string[]; except: string[] };
  /** Beside those for every project. */
  rules: readonly Rule[];
  /** What `init` writes into the config. */
  describeStarter(manifest: Manifest | undefined): {
    title: string | undefined;
    isOtherProject: boolean;
  };
  findCollectionName(manifest: Manifest | undefined, overrides: NameOverrides): string | undefined;
  /** What `use_fqcn` puts before a new item's name. */
  requirePrefix(manifest: Manifest | undefined, collection: string | undefined): string;
  openCatalog(tree: Tree, settings: CatalogSettings): Catalog;
}
