import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { globTest } from '../base/globs.js';
import { byCodePoint, groupBy, mergeOverlapping } from '../base/order.js';
import { Folder } from '../files/folder.js';
import { Repository } from '../git/repository.js';
import { highestVersion, semanticVersions } from '../model/versions.js';
import { listLooseJsonTexts } from '../project/manifests/json.js';
import { PLAIN_MANIFESTS } from '../project/manifests/kinds.js';
import { findText } from '../project/manifests/placed-text.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import { listTomlTexts } from '../project/manifests/toml-texts.js';
import type { GitOptions } from '../project/options.js';
import { listPathDependencies } from '../project/packages/cargo-workspace.js';
import { type Package, readManifestFile } from '../project/packages/package.js';
import { findWorkspacePackages } from '../project/packages/workspaces.js';
import { plainEcosystem } from '../project/plain-ecosystem.js';
import { fillTagTemplate } from '../project/tags/tag-names.js';
import type { Starter } from './plain-config.js';

/** Packages that are released together under one version. */
export interface VersionGroup {
  names: string[];
  folders: string[];
  /** Set where one tag, such as `v1.2.0`, has stood for them all. */
  tagTemplate: string | undefined;
}

type Member = Package & { version: string | undefined; versionFile: string | undefined };

function listPinnedPairs(members: readonly Member[]): Member[][] {
  return members
    .filter(({ manifest }) => path.basename(manifest.path) === 'Cargo.toml')
    .flatMap((member) => {
      const texts = listTomlTexts(member.manifest.text);
      return listPathDependencies(member.manifest, texts).flatMap(({ keys, folder }) => {
        const other = members.find((candidate) => candidate.folder === folder);
        const range = findText(texts, ...keys.slice(0, -1), 'version')?.text.replaceAll(' ', '');
        const isPinned = other?.version === member.version && range === `=${member.version}`;
        return other && isPinned && !/^dev/.test(keys.at(-3) ?? '') ? [[member, other]] : [];
      });
    });
}

function isLernaFixed(root: string): boolean {
  const file = readManifestFile(new Folder(root), root, 'lerna.json');
  return (
    file !== undefined && /^\d/.test(findText(listLooseJsonTexts(file), 'version')?.text ?? '')
  );
}

/** A tag that names no package serves the group, unless a member has one of its own. */
function findSharedTagTemplate(
  group: readonly Member[],
  tags: readonly string[],
): string | undefined {
  const versions = semanticVersions();
  const version = highestVersion(
    versions,
    group.map((member) => versions.clean(member.version ?? '')),
  );
  if (version === undefined) return undefined;
  const isNamed = (tag: string): boolean =>
    tag.endsWith(version) && group.some(({ name }) => tag.startsWith(name));
  if (tags.some(isNamed)) return undefined;
  return ['v{version}', '{version}'].find((template) =>
    tags.includes(fillTagTemplate(template, version)),
  );
}

/**
 * The groups that a workspace shows: crates that inherit one version or pin each other at their
 * own, and lerna's fixed mode. `declared` are those of another tool, as globs of names.
 */
export function findVersionGroups(
  root: string,
  { gitEnv }: GitOptions,
  declared: readonly string[][] = [],
): VersionGroup[] {
  const members = findWorkspacePackages(root)
    .filter(({ isPrivate }) => !isPrivate)
    .map((found): Member => {
      const manifest = readManifest(new Folder(found.folder), PLAIN_MANIFESTS);
      return { ...found, version: manifest?.version, versionFile: manifest?.file.path };
    });
  const groups = mergeOverlapping([
    ...groupBy(members, ({ versionFile, folder }) => versionFile ?? folder).values(),
    ...listPinnedPairs(members),
    isLernaFixed(root) ? members : [],
    ...declared.map(globTest).map((matches) => members.filter(({ name }) => matches(name))),
  ]).filter((group) => group.length > 1);
  const tags =
    groups.length > 0 ? (unlessFailed(() => Repository.open(root, gitEnv))?.tags ?? []) : [];
  return groups.map((group) => ({
    names: group.map(({ name }) => name).sort(byCodePoint),
    folders: group.map(({ folder }) => folder),
    // One such tag cannot stand for two groups.
    tagTemplate: groups.length === 1 ? findSharedTagTemplate(group, tags) : undefined,
  }));
}

/** Gives a root the groups, and a member the form of its group's tags. */
export function addVersionGroups(
  starter: Starter,
  folder: string,
  root: string,
  groups: readonly VersionGroup[],
): Starter {
  const own = {
    ...starter.own,
    tag_template: groups.find(({ folders }) => folders.includes(folder))?.tagTemplate,
    shared_versions: folder === root ? groups.map(({ names }) => names) : undefined,
  };
  return { ...starter, own };
}

/** Crates that all take the workspace's version are released together, from one changelog. */
export function sharesOneVersion(root: string, members: readonly string[]): boolean {
  const findManifest = (member: string): string | undefined =>
    readManifest(new Folder(member), plainEcosystem.manifests)?.file.path;
  return members.every((member) => findManifest(member) === path.join(root, 'Cargo.toml'));
}
