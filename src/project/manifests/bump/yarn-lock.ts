// The lock file of Yarn 2 and later. That of Yarn 1 does not list a workspace's own packages.

import path from 'node:path';
import { orFail } from '../../../base/failure.js';
import { byCodePoint } from '../../../base/order.js';
import type { Range } from '../../../base/problem.js';
import type { SourceFile } from '../../../base/source.js';
import { escapeRegExp } from '../../../base/text.js';
import { relativePath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { ManifestBump, RangeChange, Replacement } from '../../../model/bump.js';
import { getPairs, getText, getValue, type YamlNode, type YamlScalar } from '../../../yaml/node.js';
import { parseYaml } from '../../../yaml/read/parse-yaml.js';
import { listForCommit, readLockFile, replaceText } from './replacement.js';

/** The version of the lock's format. */
const FIRST_WITH_PROTOCOLS = 7;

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

function writeText(file: SourceFile, node: Range, text: string): Replacement[] {
  const isPlain = /^[^-?:,[\]{}#&*!|>'"%@`\s][^,[\]{}:#]*$/.test(text);
  return replaceText(file, node, isPlain ? text : JSON.stringify(text));
}

/** Yarn 4 spells out the protocol that Yarn 3 leaves out. */
function spellRange({ file }: YarnLock, range: string): string {
  const hasProtocols = Number(/^ {2}version: (\d+)/m.exec(file.text)?.[1]) >= FIRST_WITH_PROTOCOLS;
  return hasProtocols && !range.includes(':') ? `npm:${range}` : range;
}

function findEntry({ file, entries }: YarnLock, folder: string): LockEntry | undefined {
  const relative = relativePath(path.dirname(file.path), folder) || '.';
  return entries.find((entry) => entry.folder === relative);
}

/** The line in the entry of the package whose range moves. That of a catalog's user stays. */
function followInUser(lock: YarnLock, { requirement, written }: RangeChange): Replacement[] {
  const [group, key = ''] = requirement.keys;
  const isPeer = group === 'peerDependencies';
  const entry = findEntry(lock, path.dirname(requirement.file.path));
  const node = getValue(entry?.value, isPeer ? group : 'dependencies', key);
  const spell = (range: string): string => (isPeer ? range : spellRange(lock, range));
  const isOurs = node?.kind === 'scalar' && node.text === spell(requirement.range);
  return isOurs ? writeText(lock.file, node, spell(written)) : [];
}

/** What leads to the released package afterwards. Undefined where the lock was stale before. */
function listDescriptors(
  lock: YarnLock,
  own: LockEntry,
  name: string,
  moved: readonly RangeChange[],
): string[] | undefined {
  const listInstallers = ({ requirement }: RangeChange): string[] =>
    requirement.users.filter(({ kind }) => kind !== 'peer').map(({ folder }) => folder);
  const installed = moved.filter((change) => listInstallers(change).length > 0);
  const describe = (range: string): string => `${name}@${spellRange(lock, range)}`;
  const isListed = ({ requirement, written }: RangeChange): boolean =>
    [requirement.range, written].some((range) => own.descriptors.includes(describe(range)));
  if (!installed.every(isListed)) return undefined;
  const movers = new Set(
    installed.flatMap(listInstallers).map((folder) => findEntry(lock, folder)),
  );
  // A range that stays may be the same as one that goes.
  const kept = lock.entries
    .filter((entry) => !movers.has(entry))
    .flatMap(({ value }) => getText(getValue(value, 'dependencies', name)) ?? [])
    .map((range) => `${name}@${range}`);
  const gone = installed.map(({ requirement }) => describe(requirement.range));
  const staying = own.descriptors.filter((one) => !gone.includes(one) || kept.includes(one));
  return [...new Set([...staying, ...installed.map(({ written }) => describe(written))])].sort(
    byCodePoint,
  );
}

/** Undefined where only Yarn can tell what the file must say. */
export function followInYarnLock(
  lock: YarnLock,
  { root, name = '', ranges }: ManifestBump,
): Replacement[] | undefined {
  const { file, entries } = lock;
  const moved = ranges.filter(({ requirement, written }) => written !== requirement.range);
  if (moved.length === 0) return [listForCommit(file)];
  const own = findEntry(lock, root);
  const isAliased = moved.some(({ requirement }) => requirement.keys.at(-1) !== name);
  if (!own || isAliased || isUsedOutsideWorkspace(file, entries, name)) return undefined;
  const descriptors = listDescriptors(lock, own, name, moved);
  return (
    descriptors && [
      ...writeText(file, own.key, descriptors.join(', ')),
      ...moved.flatMap((change) => followInUser(lock, change)),
    ]
  );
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
