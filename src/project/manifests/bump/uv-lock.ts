import path from 'node:path';
import { Folder } from '../../../files/folder.js';
import type { LockUpdate, ManifestBump, Replacement } from '../../../model/bump.js';
import { normalizePep440 } from '../../../model/versions.js';
import { listFoldersUpward } from '../../packages/folders.js';
import { readManifestFile } from '../../packages/package.js';
import { findText } from '../placed-text.js';
import { listTomlTexts } from '../toml-texts.js';
import { lookUp, parseToml } from '../toml.js';
import { readLockFile, replaceText } from './replacement.js';

const LOCAL_SOURCES = ['editable', 'virtual', 'directory'];

function isUvWorkspace(folder: string): boolean {
  const tree = new Folder(folder);
  if (!tree.inspect(path.join(folder, 'uv.lock'))) return false;
  const file = readManifestFile(tree, folder, 'pyproject.toml');
  return file !== undefined && lookUp(parseToml(file), 'tool.uv.workspace') !== undefined;
}

/** The project's entry is the one whose source is its folder, however uv spells its name. */
function followInLock(folder: string, { root, version }: ManifestBump): Replacement[] {
  const lock = readLockFile(new Folder(folder), 'uv.lock');
  if (!lock) return [];
  parseToml(lock);
  const texts = listTomlTexts(lock.text);
  return texts
    .filter(({ keys }) => keys.at(-2) === 'source' && LOCAL_SOURCES.includes(keys.at(-1) ?? ''))
    .filter(({ text }) => path.resolve(folder, text) === root)
    .map(({ keys }) => findText(texts, ...keys.slice(0, -2), 'version'))
    .flatMap((old) => replaceText(lock, old, normalizePep440(version)));
}

/** What must change with the version in pyproject.toml. */
export function followInUv(bump: ManifestBump): LockUpdate {
  const workspace = listFoldersUpward(bump.root).slice(1).find(isUvWorkspace);
  const folders = [bump.root, workspace ?? []].flat();
  return { replacements: folders.flatMap((folder) => followInLock(folder, bump)) };
}
