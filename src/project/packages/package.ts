import path from 'node:path';
import { orFail } from '../../base/failure.js';
import type { SourceFile } from '../../base/source.js';
import type { Tree } from '../../files/tree.js';

/** A package of an npm, Yarn, pnpm or Cargo workspace. */
export interface Package {
  /** The manifest's, else the folder's. */
  name: string;
  /** Absolute. */
  folder: string;
  /** It is never published. */
  isPrivate: boolean;
  manifest: SourceFile;
}

export function readManifestFile(tree: Tree, folder: string, name: string): SourceFile | undefined {
  return orFail(tree.read(path.join(folder, name)), 'the manifest');
}

/** The strings of a list. Anything else is for the package manager to complain of. */
export function keepTexts(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];
}
