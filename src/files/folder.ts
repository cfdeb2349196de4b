import fs from 'node:fs';
import path from 'node:path';
import { FraglogError, isHeld, systemCause, systemCode } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { sortByName } from '../base/order.js';
import type { Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { unreadableFileRule } from './file-rules.js';
import { retryWhileHeld } from './held.js';
import { isWithin, realPath } from './paths.js';
import {
  decodeRead,
  refuseFile,
  refuseIrregularFile,
  refuseLargeFile,
  refuseOutsider,
  Tree,
  type TreeEntry,
} from './tree.js';

const SCRATCH_BYTES = 256 * 1024;

/** Something may be there, unlike at a name that is too long or leads in a circle. */
const UNREACHABLE = ['EACCES', 'EPERM', 'EIO'];

function isAbsence(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '');
}

/** What `target` is, with links followed; undefined when it is not there or cannot be reached. */
export function readStats(target: string): fs.Stats | undefined {
  try {
    return fs.statSync(target, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The nearest folder, from `start` upward, that holds one of the paths. */
export function findUpward(start: string, markers: readonly string[]): string | undefined {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    if (markers.some((marker) => readStats(path.join(folder, marker)))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

function readWithin(
  file: string,
  maxBytes: number,
  boundary?: Folder,
): Buffer | Problem | undefined {
  try {
    let stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const isLink = stats.isSymbolicLink();
    if (boundary && !boundary.contains(isLink ? file : path.dirname(file))) {
      return refuseOutsider(file);
    }
    if (isLink) stats = fs.statSync(file);
    if (!stats.isFile()) return refuseIrregularFile(file);
    if (stats.size > maxBytes) return refuseLargeFile(file, maxBytes);
    // A read that is denied is not waited for: a whole folder of files may be.
    return retryWhileHeld(() => fs.readFileSync(file), isHeld);
  } catch (error) {
    if (isAbsence(error)) return undefined;
    return refuseFile(unreadableFileRule, file, `cannot read the file: ${systemCause(error)}`);
  }
}

/** Undefined when the file does not fit or cannot be read; a careful read then tells why. */
function readInto(buffer: Buffer, file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW);
    const length = fs.readSync(descriptor, buffer, 0, buffer.length, 0);
    return length < buffer.length ? buffer.subarray(0, length) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Reads a path that the user named, wherever it leads. Undefined when there is no such file. */
export function readSource(
  file: string,
  maxBytes: number = LIMITS.fileBytes,
): SourceFile | Problem | undefined {
  return decodeRead(file, readWithin(file, maxBytes));
}

/** The files on disk. */
export class Folder extends Tree {
  readonly #realRoot: string;
  readonly #inside = new Map<string, boolean>();
  #scratch: Buffer | undefined;

  constructor(root: string) {
    super(root);
    this.#realRoot = realPath(root);
  }

  prefetch(): void {}

  inspect(target: string): ReturnType<Tree['inspect']> {
    try {
      const stats = fs.statSync(target, { throwIfNoEntry: false });
      return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other');
    } catch (error) {
      if (!UNREACHABLE.includes(systemCode(error) ?? '')) return undefined;
      throw new FraglogError(`cannot look at ${target}: ${systemCause(error)}`);
    }
  }

  contains(target: string): boolean {
    let inside = this.#inside.get(target);
    if (inside === undefined) {
      this.#inside.set(target, (inside = isWithin(this.#realRoot, realPath(target))));
    }
    return inside;
  }

  readBytes(file: string, maxBytes: number = LIMITS.fileBytes): Buffer | Problem | undefined {
    return readWithin(file, maxBytes, this);
  }

  peekListed(file: string, maxBytes: number = LIMITS.fileBytes): Buffer | Problem | undefined {
    this.#scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
    const bytes = readInto(this.#scratch, file);
    return bytes && bytes.length <= maxBytes ? bytes : this.readBytes(file, maxBytes);
  }

  list(folder: string): TreeEntry[] {
    try {
      if (!this.contains(folder)) return [];
      return sortByName(fs.readdirSync(folder, { withFileTypes: true }));
    } catch (error) {
      if (isAbsence(error)) return [];
      throw new FraglogError(`cannot list ${folder}: ${systemCause(error)}`);
    }
  }
}
