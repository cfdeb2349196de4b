import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { once } from '../../base/once.js';
import { readStats } from '../../files/folder.js';
import { CONFIG_PATH } from '../config/config-file.js';
import { MAJOR_FOLDER } from '../manifests/go-mod.js';
import { findListingRoot } from '../packages/listed-packages.js';
import type { Package } from '../packages/package.js';
import { findWorkspacePackages, findWorkspaceRoot } from '../packages/workspaces.js';
import { extractWord, simplifyName, type TagOwner, type VersionTag } from './tag-names.js';

/**
 * What the packages around a project mean for its tags. Files are read only for a tag whose name
 * leaves a doubt, and one that cannot be read tells nothing.
 */
export class Neighbours {
  constructor(
    private readonly owner: TagOwner,
    /** From the repository's top to the project's root. */
    private readonly prefix: string,
  ) {}

  /** The root of the workspace, or of the list of packages, that the project is one of. */
  private readonly findRoot = once((): string | undefined => {
    const { root } = this.owner.project;
    if (this.prefix === '') return undefined;
    return unlessFailed(() => findWorkspaceRoot(root)) ?? unlessFailed(() => findListingRoot(root));
  });

  private readonly listOthers = once((): Package[] => {
    const { root } = this.owner.project;
    const all = unlessFailed(() => findWorkspacePackages(this.findRoot() ?? root)) ?? [];
    return all.filter(({ folder }) => folder !== root);
  });

  /** For a project that has no tag to follow. Undefined leaves the bare version. */
  makeFirstTemplate(): string | undefined {
    const { project, manifest } = this.owner;
    const demanded = manifest?.kind.makeTagTemplate?.(this.prefix);
    if (demanded !== undefined || this.findRoot() === undefined) return demanded;
    return `${manifest?.name ?? path.basename(project.root)}@{version}`;
  }

  /** Whether such tags are those of a package below the project that keeps its own changelog. */
  isMemberTemplate(template: string): boolean {
    const word = extractWord(template);
    return this.listOthers().some(
      ({ name, folder }) =>
        [name, path.basename(folder)].map(simplifyName).includes(word) &&
        readStats(path.join(folder, CONFIG_PATH)) !== undefined,
    );
  }

  /** A tag as the project is to take it. Undefined if it is another's. */
  keepIfOwn(tag: VersionTag): VersionTag | undefined {
    const { config, manifest } = this.owner;
    if (config.tagTemplate !== undefined) return tag;
    const demanded = manifest?.kind.makeTagTemplate?.(this.prefix);
    if (tag.template === demanded) {
      if (this.isOtherMajor(tag.version)) return undefined;
      return this.prefix === '' ? tag : { ...tag, form: 'own' };
    }
    if (tag.form === 'other') return tag;
    const isOtherModule =
      demanded !== undefined && tag.form === 'own' && tag.template.endsWith('/v{version}');
    return isOtherModule || this.namesOther(tag) ? undefined : tag;
  }

  /** A Go module may keep a major version in a folder such as `v2`, with tags of the same form. */
  private isOtherMajor(version: string): boolean {
    const { project, config, manifest } = this.owner;
    const folder = `v${config.versions.parts(version).numbers[0]}`;
    const own = MAJOR_FOLDER.exec(this.prefix)?.[1];
    if (own !== undefined) return own !== folder;
    return readStats(path.join(project.root, folder, manifest?.kind.file ?? '')) !== undefined;
  }

  /** Whether a tag only looks like the project's, as `dom@1.0.0` does to `react-dom`. */
  private namesOther({ template, form }: VersionTag): boolean {
    const { manifest } = this.owner;
    const named = /^(.+)@v?\{version\}$/.exec(template)?.[1];
    if (named === undefined ? form === 'bare' : named === manifest?.name) return false;
    if (named !== undefined && this.listOthers().some(({ name }) => name === named)) {
      return this.prefix !== '' || this.isMemberTemplate(template);
    }
    return (
      form === 'own' && !this.isWholeName(extractWord(template)) && this.findRoot() !== undefined
    );
  }

  /** The package's name, with or without its scope, or the last folders of its path. */
  private isWholeName(word: string): boolean {
    const { name = '', namespace = '' } = this.owner.manifest ?? {};
    const folders = this.prefix.split('/');
    const paths = folders.map((_, index) => folders.slice(index).join('/'));
    const names = [name, name.replace(/^@.*\//, ''), `${namespace}.${name}`, ...paths];
    return names.map(simplifyName).includes(word);
  }
}
