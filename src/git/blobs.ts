import { LIMITS } from '../base/limits.js';
import type { GitLocation } from './location.js';
import type { Repository } from './repository.js';
import { toGitFailure } from './result.js';
import { runGitSync } from './run-sync.js';

/** By the name that was asked for: the bytes, or the size of a file that is too large to fetch. */
export type Blobs = Map<string, Buffer | number>;

function runBatch(location: GitLocation, flag: string, objects: readonly string[]): Buffer {
  if (objects.length === 0) return Buffer.alloc(0);
  const result = runGitSync(location, ['cat-file', flag], `${objects.join('\n')}\n`);
  if (result.status !== 0) throw toGitFailure('cat-file', result);
  return result.output;
}

/** A commit's own listing tells a file that it lacks from one that git cannot give. */
function requireAbsent(repository: Repository, object: string): void {
  const colon = object.indexOf(':');
  if (colon >= 0) {
    const [commit, file] = [object.slice(0, colon), object.slice(colon + 1)];
    const scope = file.startsWith('./') ? [] : ['--full-tree'];
    const listing = repository.run('ls-tree', ...scope, commit, '--', `:(literal)${file}`);
    if (!/^\d+ blob /.test(listing)) return;
  }
  const complaint = `the object ${object} is missing`;
  throw toGitFailure('cat-file', { status: 1, output: Buffer.alloc(0), complaint });
}

/**
 * The files among some objects, such as `v1:package.json`, in two processes however many they are.
 * One that is past the limit is not fetched.
 */
export function readBlobs(repository: Repository, objects: readonly string[]): Blobs {
  const heads = runBatch(repository, '--batch-check', objects).toString().split('\n');
  // One is enough to show a repository that has lost objects, and each costs a process.
  const missing = objects.find((_, index) => heads[index]?.endsWith(' missing'));
  if (missing !== undefined) requireAbsent(repository, missing);
  const sizes = objects.flatMap((object, index) => {
    const size = /^[\da-f]+ blob (\d+)$/.exec(heads[index] ?? '')?.[1];
    return size === undefined ? [] : [{ object, size: Number(size) }];
  });
  const blobs: Blobs = new Map(sizes.map(({ object, size }) => [object, size]));
  const wanted = sizes.filter(({ size }) => size <= LIMITS.fileBytes);
  const output = runBatch(
    repository,
    '--batch',
    wanted.map(({ object }) => object),
  );
  let offset = 0;
  for (const { object, size } of wanted) {
    const start = output.indexOf('\n', offset) + 1;
    blobs.set(object, output.subarray(start, start + size));
    offset = start + size + 1;
  }
  return blobs;
}

/** The same for one file, mostly in one process. */
export function readBlob(repository: Repository, object: string): Buffer | number | undefined {
  const { status, output } = runGitSync(
    repository,
    ['cat-file', 'blob', object],
    '',
    LIMITS.fileBytes,
  );
  return status === 0 ? output : readBlobs(repository, [object]).get(object);
}
