import path from 'node:path';
import { oncePerKey } from '../../../base/once.js';
import { groupBy } from '../../../base/order.js';
import { makeSource } from '../../../base/source.js';
import { Folder } from '../../../files/folder.js';
import { relativePath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { LockUpdate, ManifestBump, RangeChange, Replacement } from '../../../model/bump.js';
import { findNpmWorkspace } from '../../packages/npm-workspace.js';
import { readManifestFile } from '../../packages/package.js';
import { listJsonTexts, listLooseJsonTexts } from '../json.js';
import { findText, type PlacedText } from '../placed-text.js';
import { followInPnpmLock, readPnpmLock } from './pnpm-lock.js';
import { readLockFile, replaceText } from './replacement.js';
import { followInYarnLock, readYarnLock } from './yarn-lock.js';

const readNpmLocks = oncePerKey((folder) =>
  ['package-lock.json', 'npm-shrinkwrap.json']
    .flatMap((name) => readLockFile(new Folder(folder), name) ?? [])
    .map((lock) => ({ lock, byKey: groupBy(listJsonTexts(lock), ({ keys }) => keys.at(-1)) })),
);
const readOtherLocks = oncePerKey((folder) => {
  const tree = new Folder(folder);
  const bun = ['bun.lock', 'bun.lockb']
    .map((name) => path.join(folder, name))
    .find((file) => tree.inspect(file));
  return { pnpm: readPnpmLock(tree), yarn: readYarnLock(tree), bun };
});

function followInNpmLocks(
  home: string,
  bump: ManifestBump,
  changes: readonly RangeChange[],
): Replacement[] {
  return readNpmLocks(bump.scope, home).flatMap(({ lock, byKey }) => {
    const find = (...keys: string[]): PlacedText | undefined =>
      findText(byKey.get(keys.at(-1)) ?? [], ...keys);
    const own = relativePath(home, bump.root);
    const versions = [find('packages', own, 'version'), own === '' ? find('version') : undefined];
    const ranges = changes.flatMap(({ requirement: { file, keys, range }, written }) => {
      const folder = relativePath(home, path.dirname(file.path));
      // The second version of the format says it all again, as the first did.
      const link = byKey.get('version')?.find(({ text }) => text === `file:${folder}`);
      const repeated = link && find(...link.keys.slice(0, -1), 'requires', ...keys.slice(-1));
      return [
        ...replaceText(lock, find('packages', folder, ...keys), written),
        ...(repeated?.text === range ? replaceText(lock, repeated, written) : []),
      ];
    });
    return [...versions.flatMap((at) => replaceText(lock, at, bump.version)), ...ranges];
  });
}

/** In its fixed mode, lerna keeps the version that all packages share. */
function followInLerna(tree: Tree, { version, earlier }: ManifestBump): Replacement[] {
  const file = readManifestFile(tree, tree.root, 'lerna.json');
  const at = file && findText(listLooseJsonTexts(file), 'version');
  return file && at && [version, ...earlier].includes(at.text)
    ? replaceText(file, at, version)
    : [];
}

function followRanges(home: string, bump: ManifestBump): Required<LockUpdate> {
  const { pnpm, yarn, bun } = readOtherLocks(bump.scope, home);
  const inYarn = yarn && followInYarnLock(yarn, bump);
  const isMoved = bump.ranges.some(({ requirement, written }) => written !== requirement.range);
  return {
    replacements: [
      ...(pnpm ? bump.ranges.flatMap((change) => followInPnpmLock(pnpm, change)) : []),
      ...(inYarn ?? []),
    ],
    stale: [
      ...(yarn && !inYarn
        ? [{ file: yarn.file, command: 'yarn install --mode=update-lockfile' }]
        : []),
      ...(bun && isMoved
        ? [{ file: makeSource(bun), command: 'bun install --lockfile-only' }]
        : []),
    ],
  };
}

/** What must change with the version in package.json, and with the ranges on it. */
export function followInNpm(bump: ManifestBump): LockUpdate {
  const own = followInNpmLocks(bump.root, bump, []);
  const tree = findNpmWorkspace(bump.root)?.tree;
  if (!tree) return { replacements: own };
  const others = bump.ranges.length > 0 ? followRanges(tree.root, bump) : undefined;
  return {
    replacements: [
      ...own,
      ...followInNpmLocks(tree.root, bump, bump.ranges),
      ...(others?.replacements ?? []),
      ...followInLerna(tree, bump),
    ],
    stale: others?.stale ?? [],
  };
}
