import path from 'node:path';
import type { SourceFile } from '../../../base/source.js';
import { Folder } from '../../../files/folder.js';
import { relativePath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import { dropPadding } from '../../../model/calendar.js';
import type { ManifestBump, Replacement } from '../../../model/manifest.js';
import {
  findNpmWorkspace,
  listNpmPackages,
  type NpmWorkspace,
} from '../../packages/npm-workspace.js';
import { readManifestFile } from '../../packages/package.js';
import { followNpmRange } from '../../packages/ranges.js';
import { listJsonTexts } from '../json.js';
import { findText } from '../placed-text.js';
import { type Dependency, followInPnpmLock, isFromRegistry, readPnpmLock } from './pnpm-lock.js';
import { readLockFile, replaceText } from './replacement.js';

const KINDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** The dependencies on the released package whose ranges must follow it. */
function listDependencies(workspace: NpmWorkspace, bump: ManifestBump, name: string): Dependency[] {
  const { tree } = workspace;
  const released = {
    name,
    version: dropPadding(bump.version),
    earlier: bump.earlier.map(dropPadding),
  };
  const manifests = [
    readManifestFile(tree, tree.root, 'package.json') ?? [],
    listNpmPackages(workspace).map(({ manifest }) => manifest),
  ].flat();
  return manifests
    .filter(({ text }) => text.includes(name))
    .flatMap((file) =>
      listJsonTexts(file).flatMap((old) => {
        const [kind = '', key = ''] = old.keys;
        if (old.keys.length !== 2 || !KINDS.includes(kind)) return [];
        const range = followNpmRange({ name: key, range: old.text }, released);
        const folder = relativePath(tree.root, path.dirname(file.path));
        return range === undefined ? [] : { file, folder, kind, key, old, range };
      }),
    );
}

function followInLock(
  lock: SourceFile,
  bump: ManifestBump,
  dependencies: Dependency[],
): Replacement[] {
  const keys = new Set(['version', ...dependencies.map(({ key }) => key)]);
  const texts = listJsonTexts(lock).filter((text) => keys.has(text.keys.at(-1) ?? ''));
  const own = relativePath(path.dirname(lock.path), bump.root);
  const versions = [
    findText(texts, 'packages', own, 'version'),
    own === '' ? findText(texts, 'version') : undefined,
  ];
  const ranges = dependencies.flatMap(({ folder, kind, key, old, range }) => {
    // The second version of the format says it all again, as the first did.
    const link = texts.find(({ text }) => text === `file:${folder}`);
    const repeated = link && findText(texts, ...link.keys.slice(0, -1), 'requires', key);
    return [
      ...replaceText(lock, findText(texts, 'packages', folder, kind, key), range),
      ...(repeated?.text === old.text ? replaceText(lock, repeated, range) : []),
    ];
  });
  return [...versions.flatMap((at) => replaceText(lock, at, bump.version)), ...ranges];
}

function followInLocks(tree: Tree, bump: ManifestBump, dependencies: Dependency[]): Replacement[] {
  return ['package-lock.json', 'npm-shrinkwrap.json']
    .flatMap((name) => readLockFile(tree, name) ?? [])
    .flatMap((lock) => followInLock(lock, bump, dependencies));
}

/**
 * What must change with the version in package.json. Lock files come first, since the siblings'
 * manifests tell a second run what is left to do.
 */
export function followInNpm(bump: ManifestBump, name: string | undefined): Replacement[] {
  const own = followInLocks(new Folder(bump.root), bump, []);
  const workspace = findNpmWorkspace(bump.root);
  if (!workspace) return own;
  const all = name === undefined ? [] : listDependencies(workspace, bump, name);
  const pnpm = all.length > 0 ? readPnpmLock(workspace.tree) : undefined;
  const dependencies = all.filter((dependency) => !pnpm || !isFromRegistry(pnpm, dependency));
  return [
    ...own,
    ...followInLocks(workspace.tree, bump, dependencies),
    ...(pnpm ? dependencies.flatMap((dependency) => followInPnpmLock(pnpm, dependency)) : []),
    ...dependencies.flatMap(({ file, old, range }) => replaceText(file, old, range)),
  ];
}
