import path from 'node:path';
import { orFail } from '../../../base/failure.js';
import type { SourceFile } from '../../../base/source.js';
import { relativePath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { RangeChange, Replacement, Requirement } from '../../../model/bump.js';
import { getText, getValue, type YamlNode } from '../../../yaml/node.js';
import { parseYaml } from '../../../yaml/read/parse-yaml.js';
import { readLockFile, writeYamlRange } from './replacement.js';

export interface PnpmLock {
  file: SourceFile;
  root: YamlNode;
}

/** Only `catalogs` and `importers` are parsed. The rest is large, and may hold a document about pnpm itself. */
export function readPnpmLock(tree: Tree): PnpmLock | undefined {
  const file = readLockFile(tree, 'pnpm-lock.yaml');
  const importers = file?.text.lastIndexOf('\nimporters:') ?? -1;
  if (!file || importers < 0) return undefined;
  const catalogs = file.text.lastIndexOf('\ncatalogs:', importers);
  const start = catalogs > file.text.lastIndexOf('\n---', importers) ? catalogs : importers;
  const length = file.text.slice(importers + 1).search(/\n[a-z-]/);
  const block = file.text.slice(start, length < 0 ? undefined : importers + length + 2);
  // Blanks keep every offset and line as it is in the file.
  const text = file.text.slice(0, start).replace(/[^\r\n]/g, ' ') + block;
  return { file, root: orFail(parseYaml({ ...file, text }), 'the lock file') };
}

/** `folder` is from the workspace's root, and `keys` lead to the range in its package.json. */
export function isFromRegistry(
  { root }: PnpmLock,
  folder: string,
  keys: readonly string[],
): boolean {
  const entry = getValue(root, 'importers', folder || '.', ...keys);
  return /^\d/.test(getText(getValue(entry, 'version') ?? entry) ?? '');
}

/** A catalog repeats the range of a linked package as its version. */
function listRangeNodes(
  { file, root }: PnpmLock,
  requirement: Requirement,
): (YamlNode | undefined)[] {
  const [kind = '', ...rest] = requirement.keys;
  if (kind === 'catalog' || kind === 'catalogs') {
    const entry = getValue(root, 'catalogs', ...(kind === 'catalog' ? ['default'] : []), ...rest);
    return [getValue(entry, 'specifier'), getValue(entry, 'version')];
  }
  const folder = relativePath(path.dirname(file.path), path.dirname(requirement.file.path));
  const importer = getValue(root, 'importers', folder || '.');
  // A peer that pnpm installs stands among the dependencies.
  const group = kind === 'peerDependencies' ? 'dependencies' : kind;
  return [
    getValue(importer, group, ...rest, 'specifier') ?? getValue(importer, 'specifiers', ...rest),
  ];
}

export function followInPnpmLock(
  lock: PnpmLock,
  { requirement, written }: RangeChange,
): Replacement[] {
  return listRangeNodes(lock, requirement).flatMap((node) => {
    const isOurs = node?.kind === 'scalar' && [requirement.range, written].includes(node.text);
    return isOurs ? writeYamlRange(lock.file, node, written) : [];
  });
}
