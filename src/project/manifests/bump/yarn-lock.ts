// The lock file of Yarn 2 and later. That of Yarn 1 does not list a workspace's own packages.

import path from 'node:path';
import { orFail } from '../../../base/failure.js';
import { byCodePoint } from '../../../base/order.js';
import type { Range } from '../../../base/problem.js';
import type { SourceFile } from '../../../base/source.js';
import { escapeRegExp } from '../../../base/text.js';
import { relativePath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { ManifestBump, Replacement } from '../../../model/bump.js';
import { getPairs, getText, getValue, type YamlNode, type YamlScalar } from '../../../yaml/node.js';
import { parseYaml } from '../../../yaml/read/parse-yaml.js';
import { listForCommit, readLockFile, replaceText } from './replacement.js';

/** One package of the lock, under the descriptors that resolve to it, such as `a@npm:^1.0.0`. */
interface LockEntry {
  key: YamlScalar;
  value: YamlNode;
  descriptors: string[];
  /** From the workspace's root. Undefined for a package from elsewhere. */
  folder: string | undefined;
}

export interface YarnLock {
  file: SourceFile;
  entries: LockEntry[];
}

export function readYarnLock(tree: Tree): YarnLock | undefined {
  const file = readLockFile(tree, 'yarn.lock');
  if (!file || !/^__metadata:/m.test(file.text)) return undefined;
  // Blanks in place of the other packages keep every offset, and spare parsing most of the file.
  const text = file.text.replace(/^\S.*\r?\n(?: .*\r?\n)*/gm, (entry) =>
    /^.*@workspace:/.test(entry) ? entry : entry.replace(/[^\r\n]/g, ' '),
  );
  const root = orFail(parseYaml({ ...file, text }), 'the lock file');
  const entries = Array.from(getPairs(root), ([descriptors, { key, value }]) => ({
    key,
    value,
    descriptors: descriptors.split(', '),
    folder: getText(getValue(value, 'resolution'))?.split('@workspace:')[1],
  }));
  return { file, entries };
}

function withProtocol(range: string, hasProtocols: boolean): string {
  return hasProtocols && !range.includes(':') ? `npm:${range}` : range;
}

function writeText(file: SourceFile, node: Range, text: string): Replacement[] {
  const isPlain = /^[^-?:,[\]{}#&*!|>'"%@`\s][^,[\]{}:#]*$/.test(text);
  return replaceText(file, node, isPlain ? text : JSON.stringify(text));
}

/** Undefined where only Yarn can tell what the file must say. */
export function followInYarnLock(
  { file, entries }: YarnLock,
  { root, name, ranges }: ManifestBump,
): Replacement[] | undefined {
  const findEntry = (folder: string): LockEntry | undefined =>
    entries.find(
      (entry) => entry.folder === (relativePath(path.dirname(file.path), folder) || '.'),
    );
  const moved = ranges.filter(({ requirement, written }) => written !== requirement.range);
  if (moved.length === 0) return ranges.length > 0 ? [listForCommit(file)] : [];
  const own = findEntry(root);
  if (!own || isUsedOutsideWorkspace(file, entries, name ?? '')) return undefined;
  // Yarn 4 spells out the protocol that Yarn 3 leaves out of a dependency, and of a sibling's descriptor.
  const hasProtocols = Number(/^ {2}version: (\d+)/m.exec(file.text)?.[1]) >= 7;
  const describe = (range: string): string => `${name}@${withProtocol(range, hasProtocols)}`;
  const installed = moved.filter(({ requirement }) =>
    requirement.users.some(({ kind }) => kind !== 'peer'),
  );
  const gone = installed.map(({ requirement }) => describe(requirement.range));
  const come = installed.map(({ written }) => describe(written));
  // A range that stays may be the same as one that goes.
  const kept = entries.flatMap((entry) => {
    const range = getText(getValue(entry.value, 'dependencies', name ?? ''));
    const isMoved = installed.some(({ requirement }) =>
      requirement.users.some(({ folder, kind }) => kind !== 'peer' && findEntry(folder) === entry),
    );
    return range === undefined || isMoved ? [] : `${name}@${range}`;
  });
  const descriptors = [
    ...own.descriptors.filter((one) => !gone.includes(one) || kept.includes(one)),
    ...come,
  ];
  const lines = moved.flatMap(({ requirement: { file: manifest, keys, range }, written }) => {
    const [group, key = ''] = keys;
    const isPeer = group === 'peerDependencies';
    const entry =
      path.basename(manifest.path) === 'package.json'
        ? findEntry(path.dirname(manifest.path))
        : undefined;
    const node = getValue(entry?.value, isPeer ? group : 'dependencies', key);
    const spell = (text: string): string => withProtocol(text, hasProtocols && !isPeer);
    return node?.kind === 'scalar' && node.text === spell(range)
      ? writeText(file, node, spell(written))
      : [];
  });
  const isAliased = moved.some(({ requirement }) => requirement.keys.at(-1) !== name);
  const isKnown = gone.every(
    (one, index) => own.descriptors.includes(one) || own.descriptors.includes(come[index] ?? ''),
  );
  if (isAliased || !isKnown) return undefined;
  return [
    ...writeText(file, own.key, [...new Set(descriptors)].sort(byCodePoint).join(', ')),
    ...lines,
  ];
}

/** Whether a package from the registry depends on it, or it comes from there too. */
function isUsedOutsideWorkspace(
  { text }: SourceFile,
  entries: readonly LockEntry[],
  name: string,
): boolean {
  const mention = new RegExp(`^(?: {4}"?${escapeRegExp(name)}"?: |"${escapeRegExp(name)}@)`, 'gm');
  return Array.from(text.matchAll(mention)).some(
    ({ index }) => !entries.some(({ key, value }) => key.start <= index && index < value.end),
  );
}
