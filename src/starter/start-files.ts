import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { makeSource } from '../base/source.js';
import type { FileChange } from '../files/change.js';
import { readStats } from '../files/folder.js';
import { relativePath } from '../files/paths.js';
import type { Tree } from '../files/tree.js';
import {
  chooseFormatName,
  findChangelogName,
  readChangelog,
} from '../generator/existing/changelog-name.js';
import type { Manifest } from '../model/manifest.js';
import { isPep440, semanticVersions } from '../model/versions.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import type { ReleaseSettings } from '../project/config/release-settings.js';
import { findDynamicVersion } from '../project/manifests/python-version.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import { findWorkspacePackages } from '../project/packages/workspaces.js';
import { plainEcosystem } from '../project/plain-ecosystem.js';
import type { YamlOut } from '../yaml/write/emit.js';
import { toMapping } from './emit-config.js';
import {
  KEEP_A_CHANGELOG_SECTIONS,
  type Starter,
  writeEmptyHistory,
  writePlainConfig,
} from './plain-config.js';

// What `init` and `import` both need to set a project up.

const SPHINX_CONFIGS = ['doc', 'docs', 'doc/source', 'docs/source', 'doc/en'].map(
  (folder) => `${folder}/conf.py`,
);
/** A role, or a link to a target that stands elsewhere. */
const SPHINX_MARKUP = /:[a-z][\w:-]{0,30}:`|`[^`<>\n]{1,200}`_(?!\w)/;

export function planNewFile(folder: Tree, relative: string, text: string): FileChange {
  const file = path.join(folder.root, relative);
  if (!folder.contains(file)) {
    throw new FraglogError(
      `${file} leads out of the project through a symbolic link; remove the link`,
    );
  }
  return { path: file, before: undefined, after: makeSource(file, text) };
}

/** The config comes last, so that a run which is cut short can be repeated. */
export function planStartFiles(folder: Tree, config: string, ancestor?: string): FileChange[] {
  const files = [
    planNewFile(folder, 'changelogs/fragments/.keep', ''),
    planNewFile(folder, 'changelogs/changelog.yaml', writeEmptyHistory(ancestor)),
    planNewFile(folder, CONFIG_PATH, config),
  ];
  return files.filter((file) => !readStats(file.path));
}

export function hasConfig(root: string): boolean {
  return readStats(path.join(root, CONFIG_PATH)) !== undefined;
}

/** By the manifest's version where only one scheme takes it, else by the manifest's ecosystem. */
export function usesSemanticVersions(manifest: Manifest | undefined): boolean {
  const version = manifest?.version ?? '';
  const isSemantic = semanticVersions().clean(version) !== undefined;
  return isSemantic === isPep440(version) ? !manifest?.kind.usesPep440 : isSemantic;
}

export function buildsWithSphinx(tree: Tree, changelog: string): boolean {
  return (
    SPHINX_CONFIGS.some((file) => tree.inspect(path.join(tree.root, file))) ||
    SPHINX_MARKUP.test(readChangelog(tree, changelog).text)
  );
}

export function describeVersionFiles(files: ReleaseSettings['versionFiles']): YamlOut[] {
  return files.map(({ file, template }) =>
    template === undefined ? file : toMapping({ file, template }),
  );
}

/** What a project outside Ansible starts with, before its habits are learnt. */
export function describePlainStarter(
  tree: Tree,
  file = findChangelogName(tree) ?? 'CHANGELOG.md',
  format: string = chooseFormatName(file),
  manifest = readManifest(tree, plainEcosystem.manifests),
): Starter {
  const isSemantic = usesSemanticVersions(manifest);
  const markup = format === 'rst' && buildsWithSphinx(tree, file) ? 'sphinx' : format;
  return {
    title: manifest?.name || path.basename(tree.root),
    isSemantic,
    changelog: { file, format, markup, sections: KEEP_A_CHANGELOG_SECTIONS },
    own: {
      version_files: describeVersionFiles([findDynamicVersion(tree, manifest) ?? []].flat()),
    },
  };
}

/** By their parent folders, so that a package which is set up later is listed too. */
export function toPackagePatterns(root: string, packageRoots: readonly string[]): string[] {
  const folders = packageRoots.map((member) => relativePath(root, member)).filter(Boolean);
  return [...new Set(folders.map((folder) => folder.replace(/^([\w@./-]+)\/[^./][^/]*$/, '$1/*')))];
}

/** The root of a workspace lists its packages, and keeps a changelog only if it is a package itself. */
export function writeRootConfig(starter: Starter, packages: string[], isPackage: boolean): string {
  return writePlainConfig(
    isPackage
      ? { ...starter, own: { ...starter.own, packages } }
      : {
          ...starter,
          changelog: undefined,
          own: { packages, shared_versions: starter.own?.shared_versions },
        },
  );
}
export function planRootFiles(
  folder: Tree,
  packageRoots: readonly string[],
  starter: Starter,
  isPackage: boolean,
): FileChange[] {
  const packages = toPackagePatterns(folder.root, packageRoots);
  const config = writeRootConfig(starter, packages, isPackage);
  return isPackage ? planStartFiles(folder, config) : [planNewFile(folder, CONFIG_PATH, config)];
}

/** Those that are published, unless none is. The root may be one of them. */
export function listPublishedPackages(root: string): string[] {
  const all = findWorkspacePackages(root);
  const published = all.filter(({ isPrivate }) => !isPrivate);
  return (published.length > 0 ? published : all).map(({ folder }) => folder);
}

export function isRootPackage(tree: Tree, packageRoots: readonly string[]): boolean {
  if (packageRoots.includes(tree.root)) return true;
  const manifest = readManifest(tree, plainEcosystem.manifests);
  if (manifest?.isVirtual) return false;
  return manifest?.name !== undefined && manifest.version !== undefined && !manifest.isIncidental;
}
