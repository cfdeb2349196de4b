import { LIMITS } from '../base/limits.js';
import type { GitLocation } from './location.js';
import { findLostObject, type GitObject } from './lost-objects.js';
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

/** Takes apart what `cat-file --batch` printed. An object that git lacks is left out. */
function splitBatch(objects: readonly string[], output: Buffer): Map<string, GitObject> {
  const found = new Map<string, GitObject>();
  let offset = 0;
  for (const object of objects) {
    const start = output.indexOf('\n', offset) + 1;
    const [, id, type, size] =
      /^([\da-f]+) (\w+) (\d+)$/.exec(output.toString('utf8', offset, start - 1)) ?? [];
    offset = size === undefined ? start : start + Number(size) + 1;
    if (id && type) found.set(object, { id, type, bytes: output.subarray(start, offset - 1) });
  }
  return found;
}

function readObjects(repository: Repository, objects: readonly string[]): Map<string, GitObject> {
  return splitBatch(objects, requireOutput(runBatch(repository, '--batch', objects)));
}

/** Git calls a file missing both where its commit never had it, and where the object is lost. */
function keepFiles(
  repository: Repository,
  objects: readonly string[],
  found: Map<string, GitObject>,
): Blobs {
  const missing = objects.filter((object) => !found.has(object));
  const lost = findLostObject(missing, repository.prefix, (trees) =>
    readObjects(repository, trees),
  );
  if (lost !== undefined) {
    const complaint = `the object ${lost} is missing`;
    throw toGitFailure('cat-file', { status: 1, output: Buffer.alloc(0), complaint });
  }
  const files = [...found].filter(([, { type }]) => type === 'blob');
  return new Map(files.map(([object, { bytes }]) => [object, bytes]));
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
  if (whole.status !== null) {
    return keepFiles(repository, objects, splitBatch(objects, requireOutput(whole)));
  }
  const oversized = findOversized(repository, objects);
  const wanted = objects.filter((object) => !oversized.has(object));
  return new Map([...oversized, ...keepFiles(repository, wanted, readObjects(repository, wanted))]);
}
