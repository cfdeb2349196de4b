import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding.js';
import { FraglogError, systemCause, systemCode } from '../base/failure.js';
import { inMebibytes, LIMITS } from '../base/limits.js';
import { byCodePoint } from '../base/order.js';
import { isWithin, realPath } from './paths.js';
import { errorAt, FILE_START, type Problem } from '../base/problem.js';
import { type SourceFile, makeSource } from '../base/source.js';

const SCRATCH_BYTES = 256 * 1024;

function refuseFile(file: string, rule: string, message: string): Problem {
  return errorAt(makeSource(file), FILE_START, rule, message);
}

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
      return refuseFile(
        file,
        'outside-project',
        'this path leads out of the project; keep the file itself inside',
      );
    }
    if (isLink) stats = fs.statSync(file);
    if (!stats.isFile())
      return refuseFile(file, 'unreadable-file', 'this is not a regular file; name a file instead');
    if (stats.size > maxBytes) {
      return refuseFile(
        file,
        'limit',
        `the file is larger than the limit of ${inMebibytes(maxBytes)}; split or trim it`,
      );
    }
    return fs.readFileSync(file);
  } catch (error) {
    if (isAbsence(error)) return undefined;
    return refuseFile(file, 'unreadable-file', `cannot read the file: ${systemCause(error)}`);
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

function decoded(
  file: string,
  bytes: Buffer | Problem | undefined,
): SourceFile | Problem | undefined {
  return Buffer.isBuffer(bytes) ? decode(file, bytes) : bytes;
}

/** Reads a path that the user named, wherever it leads. Undefined when there is no such file. */
export function readSource(
  file: string,
  maxBytes: number = LIMITS.fileBytes,
): SourceFile | Problem | undefined {
  return decoded(file, readWithin(file, maxBytes));
}

/** A folder that reading must not leave, whether through `..` or a symbolic link. Paths are absolute. */
export class Folder {
  readonly root: string;
  readonly #realRoot: string;
  readonly #inside = new Map<string, boolean>();
  #scratch: Buffer | undefined;

  constructor(root: string) {
    this.root = root;
    this.#realRoot = realPath(root);
  }

  /** The target need not exist yet. */
  contains(target: string): boolean {
    let inside = this.#inside.get(target);
    if (inside === undefined)
      this.#inside.set(target, (inside = isWithin(this.#realRoot, realPath(target))));
    return inside;
  }

  /** Undefined when there is no such file. */
  readBytes(file: string, maxBytes: number = LIMITS.fileBytes): Buffer | Problem | undefined {
    return readWithin(file, maxBytes, this);
  }

  /** Undefined when there is no such file. */
  read(file: string, maxBytes: number = LIMITS.fileBytes): SourceFile | Problem | undefined {
    return decoded(file, this.readBytes(file, maxBytes));
  }

  /**
   * Like `readBytes` at half the cost, for what `list` showed to be a regular file. The bytes last only until the
   * next call.
   */
  peekListed(file: string, maxBytes: number = LIMITS.fileBytes): Buffer | Problem | undefined {
    this.#scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
    const bytes = readInto(this.#scratch, file);
    return bytes && bytes.length <= maxBytes ? bytes : this.readBytes(file, maxBytes);
  }

  /** Like `read`, for what `list` showed to be a regular file. */
  readListed(file: string, maxBytes: number): SourceFile | Problem | undefined {
    return decoded(file, this.peekListed(file, maxBytes));
  }

  /** A folder's entries in code-point order; none when it is missing or lies outside. */
  list(folder: string): fs.Dirent[] {
    try {
      if (!this.contains(folder)) return [];
      return fs
        .readdirSync(folder, { withFileTypes: true })
        .sort((a, b) => byCodePoint(a.name, b.name));
    } catch (error) {
      if (isAbsence(error)) return [];
      throw new FraglogError(`cannot list ${folder}: ${systemCause(error)}`);
    }
  }
}
