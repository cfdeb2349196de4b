import path from 'node:path';
import { byCodePoint } from '../../base/order.js';
import { readStats } from '../../files/folder.js';
import {
  findCargoWorkspace,
  isCargoWorkspace,
  listCargoPackages,
  readCargoRoot,
} from './cargo-workspace.js';
import { findNpmWorkspace, listNpmPackages, readNpmWorkspace } from './npm-workspace.js';
import type { Package } from './package.js';

/**
 * The packages of the npm, Yarn, pnpm and Cargo workspaces whose root is this folder, sorted by
 * folder. A folder that is in two of them counts as its npm package.
 */
export function findWorkspacePackages(root: string): Package[] {
  const npm = readNpmWorkspace(root);
  const cargo = readCargoRoot(root);
  const all = [
    ...(cargo && isCargoWorkspace(cargo) ? listCargoPackages(cargo) : []),
    ...(npm ? listNpmPackages(npm) : []),
  ];
  const byFolder = new Map(all.map((found) => [found.folder, found]));
  return [...byFolder.values()].sort((a, b) => byCodePoint(a.folder, b.folder));
}

/** The root, above a package's folder, of the workspace that it is a member of. */
export function findWorkspaceRoot(folder: string): string | undefined {
  const has = (name: string): boolean => readStats(path.join(folder, name)) !== undefined;
  const roots = [
    has('package.json') ? findNpmWorkspace(folder)?.tree.root : undefined,
    has('Cargo.toml') ? findCargoWorkspace(folder)?.tree.root : undefined,
  ];
  return roots.find((root) => root !== undefined && root !== folder);
}
