import path from 'node:path';
import { orFail } from '../../base/failure.js';
import { Folder } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import { getItems, getText, getValue } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { parseJson } from '../manifests/json.js';
import { findFirstText, lookUp } from '../manifests/toml.js';
import { findFolders, listFoldersUpward, makeFolderTest } from './folders.js';
import { keepTexts, type Package, readManifestFile } from './package.js';

/** A workspace of npm, Yarn or pnpm. */
export interface NpmWorkspace {
  tree: Tree;
  patterns: string[];
}

function readPnpmPatterns(tree: Tree): string[] {
  const file = readManifestFile(tree, tree.root, 'pnpm-workspace.yaml');
  const root = file && orFail(parseYaml(file), 'the workspace');
  const patterns = getItems(getValue(root, 'packages')).flatMap((item) => getText(item) ?? []);
  // In pnpm an exception counts wherever it stands.
  return patterns.sort((a, b) => Number(a.startsWith('!')) - Number(b.startsWith('!')));
}

function readNpmPatterns(tree: Tree): string[] {
  const file = readManifestFile(tree, tree.root, 'package.json');
  if (!file?.text.includes('"workspaces"')) return [];
  const data = parseJson(file);
  return keepTexts(lookUp(data, 'workspaces.packages') ?? lookUp(data, 'workspaces'));
}

/** The workspace whose root is this very folder. */
export function readNpmWorkspace(root: string): NpmWorkspace | undefined {
  const tree = new Folder(root);
  const pnpm = readPnpmPatterns(tree);
  const patterns = pnpm.length > 0 ? pnpm : readNpmPatterns(tree);
  return patterns.length > 0 ? { tree, patterns } : undefined;
}

/** The workspace that a folder is a member of, else the one that it is the root of. */
export function findNpmWorkspace(folder: string): NpmWorkspace | undefined {
  for (const root of listFoldersUpward(folder).slice(1)) {
    const workspace = readNpmWorkspace(root);
    if (workspace && makeFolderTest(workspace.patterns)(relativePath(root, folder))) {
      return workspace;
    }
  }
  return readNpmWorkspace(folder);
}

/** The root is among them only if a pattern names it. */
export function listNpmPackages({ tree, patterns }: NpmWorkspace): Package[] {
  return findFolders(tree, patterns, 'package.json').flatMap((folder) => {
    const manifest = readManifestFile(tree, folder, 'package.json');
    if (!manifest) return [];
    const data = parseJson(manifest);
    const name = findFirstText(data, ['name']) ?? path.basename(folder);
    const isPrivate = lookUp(data, 'private');
    return { name, folder, isPrivate: isPrivate === true || isPrivate === 'true', manifest };
  });
}
