import path from 'node:path';
import picomatch from 'picomatch';
import { LIMITS } from '../../base/limits.js';
import { byCodePoint } from '../../base/order.js';
import { readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';

/** A folder and those above it, nearest first, up to the top of its repository. */
export function listFoldersUpward(start: string): string[] {
  const folders = [start];
  for (let folder = start; !readStats(path.join(folder, '.git'));) {
    if (folder === path.dirname(folder)) break;
    folder = path.dirname(folder);
    folders.push(folder);
  }
  return folders;
}

/** Without `!`, `./` and a last slash. The root is `.`. */
export function cleanPattern(pattern: string): string {
  return path.posix.join(pattern.replace(/^!/, ''), '.').replace(/(?<=.)\/$/, '');
}

export function isGlob(pattern: string): boolean {
  return picomatch.scan(cleanPattern(pattern)).isGlob;
}

/** Tests a folder's path from the root. The last pattern that matches decides, and `!` takes away. */
export function makeFolderTest(patterns: readonly string[]): (folder: string) => boolean {
  const tests = patterns.map((pattern) => {
    const clean = cleanPattern(pattern);
    const isUsable = clean.length <= LIMITS.patternCharacters && /[*?[{(]/.test(clean);
    const matches = isUsable ? picomatch(clean, { windows: false }) : undefined;
    return { clean, matches, adds: !pattern.startsWith('!') };
  });
  return (folder) =>
    tests.findLast(({ clean, matches }) => folder === clean || matches?.(folder))?.adds ?? false;
}

/** Links are not entered, and neither is what a package manager or a build has filled. */
function listFoldersBelow(tree: Tree, folder: string, depth: number): string[] {
  if (depth === 0) return [];
  return tree.list(folder).flatMap((entry) => {
    const { name } = entry;
    if (entry.isFile() || name === 'node_modules' || name === '.git') return [];
    const child = path.join(folder, name);
    const isEntered = entry.isDirectory() && name !== 'target';
    return [child, ...(isEntered ? listFoldersBelow(tree, child, depth - 1) : [])];
  });
}

function listCandidates(tree: Tree, pattern: string): string[] {
  const { base, glob } = picomatch.scan(cleanPattern(pattern), { unescape: true });
  const start = path.resolve(tree.root, base);
  const depth = glob.includes('**') ? LIMITS.nesting : glob.split('/').filter(Boolean).length;
  return [start, ...listFoldersBelow(tree, start, depth)];
}

/** The folders inside a tree that match the patterns and hold the file `marker`, sorted. */
export function findFolders(tree: Tree, patterns: readonly string[], marker: string): string[] {
  const isWanted = makeFolderTest(patterns);
  const candidates = patterns
    .filter((pattern) => !pattern.startsWith('!') && !pattern.includes('\0'))
    .flatMap((pattern) => listCandidates(tree, pattern));
  return [...new Set(candidates)]
    .filter((folder) => isWanted(relativePath(tree.root, folder) || '.'))
    .filter((folder) => tree.inspect(path.join(folder, marker)) === 'file' && tree.contains(folder))
    .sort(byCodePoint);
}
