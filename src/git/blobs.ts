import { LIMITS } from '../base/limits.js';
import type { GitLocation } from './location.js';
import type { Repository } from './repository.js';
import { type GitResult, toGitFailure } from './result.js';
import { runGitSync } from './run-sync.js';

/** By the name that was asked for: the bytes, or the size of a file that is too large to fetch. */
export type Blobs = Map<string, Buffer | number>;

function requireOutput(result: GitResult): Buffer {
  if (result.status !== 0) throw toGitFailure('cat-file', result);
  return result.output;
}

function runBatch(
  location: GitLocation,
  flag: string,
  objects: readonly string[],
  maxBytes?: number,
): GitResult {
  if (objects.length === 0) return { status: 0, output: Buffer.alloc(0), complaint: '' };
  return runGitSync(location, ['cat-file', flag], `${objects.join('\n')}\n`, maxBytes);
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

/** Takes apart what `cat-file --batch` printed. */
function splitBatch(repository: Repository, objects: readonly string[], output: Buffer): Blobs {
  const blobs: Blobs = new Map();
  let missing: string | undefined;
  let offset = 0;
  for (const object of objects) {
    const start = output.indexOf('\n', offset) + 1;
    const head = output.toString('utf8', offset, start - 1);
    const [, type, size] = /^[\da-f]+ (\w+) (\d+)$/.exec(head) ?? [];
    if (head.endsWith(' missing')) missing ??= object;
    if (type === 'blob') blobs.set(object, output.subarray(start, start + Number(size)));
    offset = size === undefined ? start : start + Number(size) + 1;
  }
  // One is enough to show a repository that has lost objects, and each costs a process.
  if (missing !== undefined) requireAbsent(repository, missing);
  return blobs;
}

function findOversized(repository: Repository, objects: readonly string[]): Map<string, number> {
  const heads = requireOutput(runBatch(repository, '--batch-check', objects))
    .toString()
    .split('\n');
  const sizes = objects.map((object, index): [string, number] => [
    object,
    Number(/^[\da-f]+ blob (\d+)$/.exec(heads[index] ?? '')?.[1]),
  ]);
  return new Map(sizes.filter(([, size]) => size > LIMITS.fileBytes));
}

/**
 * The files among some objects, such as `v1:package.json`, mostly in one process however many they
 * are. One that is past the limit is not fetched.
 */
export function readBlobs(repository: Repository, objects: readonly string[]): Blobs {
  const whole = runBatch(repository, '--batch', objects, LIMITS.fileBytes);
  if (whole.status !== null) return splitBatch(repository, objects, requireOutput(whole));
  const oversized = findOversized(repository, objects);
  const wanted = objects.filter((object) => !oversized.has(object));
  const output = requireOutput(runBatch(repository, '--batch', wanted));
  return new Map([...oversized, ...splitBatch(repository, wanted, output)]);
}
