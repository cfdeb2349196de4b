import path from 'node:path';
import type { SourceFile } from '../../base/source.js';
import { Folder } from '../../files/folder.js';
import { isWithin } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import type { PlacedText } from '../manifests/placed-text.js';
import { listTomlTexts } from '../manifests/toml-texts.js';
import { findFirstText, lookUp, parseToml } from '../manifests/toml.js';
import { findFolders, listFoldersUpward } from './folders.js';
import { keepTexts, type Package, readManifestFile } from './package.js';

const PATH_DEPENDENCY =
  /^(?:(?:workspace\0|target\0[^\0]*\0)?(?:(?:dev|build)[-_])?dependencies|patch\0[^\0]*)\0[^\0]*\0path$/;

/** A Cargo.toml, and the files below it. */
export interface CargoRoot {
  tree: Tree;
  file: SourceFile;
  data: unknown;
}

/** Whether a package says `KEY.workspace = true`. */
export function inheritsKey(data: unknown, key: string): boolean {
  return lookUp(data, `package.${key}.workspace`) === true;
}

export function readCargoRoot(folder: string): CargoRoot | undefined {
  const tree = new Folder(folder);
  const file = readManifestFile(tree, folder, 'Cargo.toml');
  return file && { tree, file, data: parseToml(file) };
}

export function isCargoWorkspace({ data }: CargoRoot): boolean {
  return lookUp(data, 'workspace') !== undefined;
}

/** `exclude` holds paths, not globs, and yields to a path that `members` spells out. */
function isExcluded({ tree, data }: CargoRoot, folder: string): boolean {
  const isUnder = (key: string): boolean =>
    keepTexts(lookUp(data, key)).some((entry) => isWithin(path.resolve(tree.root, entry), folder));
  return isUnder('workspace.exclude') && !isUnder('workspace.members');
}

/** The workspace that a folder is the root or a member of, as Cargo finds it. */
export function findCargoWorkspace(folder: string): CargoRoot | undefined {
  const own = readCargoRoot(folder);
  if (own && isCargoWorkspace(own)) return own;
  const named = findFirstText(own?.data, ['package.workspace']);
  const above = listFoldersUpward(folder)
    .slice(1)
    .filter((root) => named === undefined || root === path.resolve(folder, named));
  for (const root of above) {
    const workspace = readCargoRoot(root);
    if (workspace && isCargoWorkspace(workspace) && !isExcluded(workspace, folder)) {
      return workspace;
    }
  }
  return undefined;
}

/** The `path` of each dependency that has one, with the folder that it leads to. */
export function listPathDependencies(
  file: SourceFile,
  texts: readonly PlacedText[] = listTomlTexts(file.text),
): { keys: string[]; folder: string }[] {
  return texts
    .filter(({ keys }) => PATH_DEPENDENCY.test(keys.join('\0')))
    .map(({ keys, text }) => ({ keys, folder: path.resolve(path.dirname(file.path), text) }));
}

function isUnpublished(workspace: CargoRoot, data: unknown): boolean {
  const publish = inheritsKey(data, 'publish')
    ? lookUp(workspace.data, 'workspace.package.publish')
    : lookUp(data, 'package.publish');
  if (publish === undefined) return lookUp(data, 'package.version') === undefined;
  return publish === false || (Array.isArray(publish) && publish.length === 0);
}

/** The root's own package, `members`, and what those depend on by a path inside the workspace. */
export function listCargoPackages(workspace: CargoRoot): Package[] {
  const { tree } = workspace;
  const patterns = keepTexts(lookUp(workspace.data, 'workspace.members'));
  const folders = new Set([tree.root, ...findFolders(tree, patterns, 'Cargo.toml')]);
  const packages: Package[] = [];
  // The set grows while it is read.
  for (const folder of folders) {
    const isRoot = folder === tree.root;
    if (!isRoot && (!tree.contains(folder) || isExcluded(workspace, folder))) continue;
    const manifest = readManifestFile(tree, folder, 'Cargo.toml');
    if (!manifest) continue;
    const data = parseToml(manifest);
    if (!isRoot && lookUp(data, 'workspace') !== undefined) continue;
    for (const dependency of listPathDependencies(manifest)) {
      if (dependency.keys[0] !== 'patch') folders.add(dependency.folder);
    }
    const name = findFirstText(data, ['package.name']);
    if (name === undefined) continue;
    packages.push({ name, folder, isPrivate: isUnpublished(workspace, data), manifest });
  }
  return packages;
}
