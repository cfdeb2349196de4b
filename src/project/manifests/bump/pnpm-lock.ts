import { orFail } from '../../../base/failure.js';
import type { SourceFile } from '../../../base/source.js';
import type { Tree } from '../../../files/tree.js';
import type { Replacement } from '../../../model/manifest.js';
import { getText, getValue, type YamlNode } from '../../../yaml/node.js';
import { parseYaml } from '../../../yaml/read/parse-yaml.js';
import type { PlacedText } from '../placed-text.js';
import { readLockFile, replaceText } from './replacement.js';

/** A line of a package.json that names the released package. */
export interface Dependency {
  file: SourceFile;
  /** From the workspace's root, for which it is empty. */
  folder: string;
  /** Such as `devDependencies`. */
  kind: string;
  key: string;
  old: PlacedText;
  range: string;
}

export interface PnpmLock {
  file: SourceFile;
  importers: YamlNode | undefined;
}

/** Only `importers` is parsed. The rest is large, and may hold a document about pnpm itself. */
export function readPnpmLock(tree: Tree): PnpmLock | undefined {
  const file = readLockFile(tree, 'pnpm-lock.yaml');
  const start = file?.text.lastIndexOf('\nimporters:') ?? -1;
  if (!file || start < 0) return undefined;
  const length = file.text.slice(start + 1).search(/\n[a-z-]/);
  const block = file.text.slice(start, length < 0 ? undefined : start + length + 2);
  // Blanks keep every offset and line as it is in the file.
  const text = file.text.slice(0, start).replace(/[^\r\n]/g, ' ') + block;
  const root = orFail(parseYaml({ ...file, text }), 'the lock file');
  return { file, importers: getValue(root, 'importers') };
}

/** Unless told to link them, pnpm takes siblings from the registry, and no release breaks that. */
export function isFromRegistry({ importers }: PnpmLock, dependency: Dependency): boolean {
  const { folder, kind, key, range } = dependency;
  const entry = getValue(importers, folder || '.', kind, key);
  const resolved = getText(getValue(entry, 'version') ?? entry);
  return !range.startsWith('workspace:') && /^\d/.test(resolved ?? '');
}

export function followInPnpmLock(lock: PnpmLock, dependency: Dependency): Replacement[] {
  const { folder, kind, key, old, range } = dependency;
  const importer = getValue(lock.importers, folder || '.');
  // A peer that pnpm installs stands among the dependencies.
  const group = kind === 'peerDependencies' ? 'dependencies' : kind;
  const node = getValue(importer, group, key, 'specifier') ?? getValue(importer, 'specifiers', key);
  if (node?.kind !== 'scalar' || ![old.text, range].includes(node.text)) return [];
  const written = lock.file.text.slice(node.start, node.end);
  const quoted = range.startsWith('>') ? `'${range}'` : range;
  return replaceText(lock.file, node, node.text === range ? written : quoted);
}
