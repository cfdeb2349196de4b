import { once } from '../../base/once.js';
import { listPluginNames } from '../../collector/names.js';
import { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { Folder } from '../../files/folder.js';
import type { Tree } from '../../files/tree.js';
import type { Member } from '../../generator/combined.js';
import { dropQualifiers } from '../../model/changes.js';
import { semanticVersions } from '../../model/versions.js';
import type { GitOptions } from '../../project/options.js';
import {
  installedVersion,
  locateCollection,
  openInstalledClone,
} from '../distribution/installed.js';
import type { MemberChanges } from '../distribution/members.js';
import { BUILTIN } from '../full-name.js';

/** The `ansible_collections` folders that hold a collection, if any does, or core's package folders. */
export interface CollectionFolders {
  now: string | undefined;
  old: string | undefined;
}

/** One collection on its way from one version to another. Its files are opened when first needed. */
export class Upgrade {
  constructor(
    readonly member: Member,
    private readonly folders: CollectionFolders,
    private readonly git: GitOptions,
    private readonly readHistory: () => MemberChanges = () => member,
  ) {}

  /** What its changelog tells. That is read only for a collection in use. */
  readonly readChanges = once(() => this.readHistory());

  get isCore(): boolean {
    return this.name === BUILTIN;
  }

  get name(): string {
    return this.member.name;
  }

  /** The version that the installed files are of. */
  readonly readInstalledVersion = once(() =>
    this.folders.now === undefined || this.isCore
      ? undefined
      : installedVersion(this.folders.now, this.name),
  );

  private readonly openClone = once(() =>
    this.folders.now === undefined
      ? undefined
      : openInstalledClone(this.folders.now, this.name, this.git),
  );

  private toSpecs(files: Tree): CollectionSpecs {
    return new CollectionSpecs({ files, kind: 'collection', collection: this.name });
  }

  private openFolder(folder: string | undefined): CollectionSpecs | undefined {
    if (folder === undefined) return undefined;
    return this.isCore
      ? new CollectionSpecs({ files: new Folder(folder), kind: 'builtin', collection: BUILTIN })
      : this.toSpecs(new Folder(locateCollection(folder, this.name)));
  }

  private openTag(version: string | null): CollectionSpecs | undefined {
    const clean = semanticVersions().clean(version ?? '');
    const tagged = clean === undefined ? undefined : this.openClone()?.(clean);
    return typeof tagged === 'object' ? this.toSpecs(tagged.tree) : undefined;
  }

  private isNewInstalled(): boolean {
    const installed = this.readInstalledVersion();
    return this.member.to === null || installed === undefined || installed === this.member.to;
  }

  /** The folder of the new version, if that is the one on disk. */
  findRoot(): string | undefined {
    return this.isNewInstalled() ? this.openAfter()?.specs.tree.files.root : undefined;
  }

  /** `isExact` is false where only the files of another version than the new one are at hand. */
  readonly openAfter = once((): { specs: CollectionSpecs; isExact: boolean } | undefined => {
    const isInstalled = this.isNewInstalled();
    // A clone's manifest may be ahead of its tag, so the tag is the surer source only for a pin.
    const tagged = isInstalled ? undefined : this.openTag(this.member.to);
    const specs = tagged ?? this.openFolder(this.folders.now);
    return specs && { specs, isExact: isInstalled || tagged !== undefined };
  });

  readonly openBefore = once((): CollectionSpecs | undefined => {
    if (this.isCore) return this.openFolder(this.folders.old);
    if (this.member.change === 'unchanged') return this.openAfter()?.specs;
    return this.openFolder(this.folders.old) ?? this.openTag(this.member.from);
  });

  /** The short names of all that either version has or routes, in lower case. */
  readonly listNames = once((): Set<string> => {
    const sides = [this.openAfter()?.specs ?? [], this.openBefore() ?? []].flat();
    const names = sides.flatMap((specs) => {
      const routed = [...specs.salvageRoutes().values()].map(({ name }) => dropQualifiers(name));
      const byCode = ['filter', 'test'].flatMap((type) => [
        ...specs.listOffered(type).byName.keys(),
      ]);
      return [...listPluginNames(specs.tree).keys(), ...routed, ...byCode];
    });
    return new Set(names.map((name) => name.toLowerCase()));
  });
}

export type Upgrades = Map<string, Upgrade>;
