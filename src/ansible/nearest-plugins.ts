import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import { collectPlugins, type Plugin } from '../collector/collect.js';
import { findUpward, Folder } from '../files/folder.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import { collectionEcosystem, CORE_FOLDER, detectLayout } from './ansible-ecosystem.js';
import { COLLECTION_MANIFESTS } from './manifests/galaxy.js';

/** The plugins of the nearest collection or ansible-core checkout, from a folder upward. */
export function collectNearestPlugins(cwd: string): {
  root: string;
  plugins: Plugin[];
  problems: Problem[];
} {
  const root = findUpward(cwd, [
    ...COLLECTION_MANIFESTS.map(({ file }) => file),
    CORE_FOLDER,
    CONFIG_PATH,
  ]);
  if (root === undefined) {
    const cause = `there is no galaxy.yml, MANIFEST.json or ${CORE_FOLDER} in ${path.resolve(cwd)} or above it`;
    throw new FraglogError(`${cause}; go to a collection`);
  }
  const files = new Folder(root);
  const kind = detectLayout(files) ?? 'collection';
  const manifest = kind === 'collection' ? readManifest(files, COLLECTION_MANIFESTS) : undefined;
  const collection = collectionEcosystem.findCollectionName(manifest, {});
  return { root, ...collectPlugins({ files, kind, collection }) };
}
