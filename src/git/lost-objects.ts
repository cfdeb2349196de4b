import { posix } from 'node:path';

export interface GitObject {
  id: string;
  type: string;
  bytes: Buffer;
}

/** One folder on the way to a file, and the name that it must list. */
interface PathStep {
  tree: string;
  name: string;
}

const FOLDER_MODE = /^0?40/;
const FILE_MODE = /^1[02]0/;

/** A tree is a list of `MODE NAME`, a zero byte and an id. */
function findMode({ id, bytes }: GitObject, name: string): string | undefined {
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0, start);
    if (end < 0) break;
    const space = bytes.indexOf(' ', start);
    if (bytes.toString('utf8', space + 1, end) === name) {
      return bytes.toString('latin1', start, space);
    }
    start = end + 1 + id.length / 2;
  }
  return undefined;
}

/** None for an object that is named by its id. */
function listSteps(object: string, prefix: string): PathStep[] {
  const [, commit, file] = /^([^:]*):(.*)$/s.exec(object) ?? [];
  if (file === undefined) return [];
  const names = posix.join(file.startsWith('./') ? prefix : '', file).split('/');
  return names.map((name, depth) => ({
    tree: `${commit}:${names.slice(0, depth).join('/')}`,
    name,
  }));
}

function isListed(steps: readonly PathStep[], trees: Map<string, GitObject>): boolean {
  for (const [depth, { tree, name }] of steps.entries()) {
    const listing = trees.get(tree);
    if (!listing) return true;
    const mode = findMode(listing, name) ?? '';
    const wanted = depth === steps.length - 1 ? FILE_MODE : FOLDER_MODE;
    if (!wanted.test(mode)) return false;
  }
  return true;
}

/**
 * Of the objects that git could not give, one that ought to be there. The folders on the way tell,
 * and `readTrees` fetches them for all objects at once.
 */
export function findLostObject(
  missing: readonly string[],
  prefix: string,
  readTrees: (trees: string[]) => Map<string, GitObject>,
): string | undefined {
  const paths = missing.map((object) => ({ object, steps: listSteps(object, prefix) }));
  const trees = readTrees([
    ...new Set(paths.flatMap(({ steps }) => steps.map(({ tree }) => tree))),
  ]);
  return paths.find(({ steps }) => isListed(steps, trees))?.object;
}
