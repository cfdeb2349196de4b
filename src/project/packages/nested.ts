import path from 'node:path';
import type { Tree } from '../../files/tree.js';
import { CONFIG_PATH } from '../config/config-file.js';

/**
 * Tells the folder of the project, further down, that a file belongs to. Listed or not, one
 * project's files are never another's. Paths are from the root, and any of the trees may hold the
 * config.
 */
export function makeNestedFinder(...trees: Tree[]): (file: string) => string | undefined {
  const owners = new Map<string, string | undefined>([['.', undefined]]);
  const holdsConfig = (folder: string): boolean =>
    trees.some((tree) => tree.inspect(path.join(tree.root, folder, CONFIG_PATH)) === 'file');
  const findOwner = (folder: string): string | undefined => {
    if (!owners.has(folder)) {
      owners.set(folder, holdsConfig(folder) ? folder : findOwner(path.posix.dirname(folder)));
    }
    return owners.get(folder);
  };
  return (file) => findOwner(path.posix.dirname(file));
}
