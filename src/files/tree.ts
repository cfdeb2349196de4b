import path from 'node:path';
import { inMebibytes } from '../base/limits.js';
import { FILE_START, makeProblem, type Problem, salvageFile } from '../base/problem.js';
import type { Rule } from '../base/rule.js';
import { makeSource, type SourceFile } from '../base/source.js';
import { decode } from './encoding.js';
import { limitRule, outsideProjectRule, unreadableFileRule } from './file-rules.js';

export interface TreeEntry {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** A file's content, why it cannot be had, or undefined when there is no such file. */
export type Read<Content> = Content | Problem | undefined;

export function refuseFile(rule: Rule, file: string, message: string): Problem {
  return makeProblem(rule, makeSource(file), FILE_START, message);
}

export function refuseLargeFile(file: string, maxBytes: number): Problem {
  const message = `the file is larger than the limit of ${inMebibytes(maxBytes)}; split or trim it`;
  return refuseFile(limitRule, file, message);
}

export function refuseOutsider(file: string): Problem {
  const message = 'this path leads out of the project; keep the file itself inside';
  return refuseFile(outsideProjectRule, file, message);
}

export function refuseMissingFile(file: string): Problem {
  return refuseFile(unreadableFileRule, file, 'there is no such file; check the path');
}

export function refuseIrregularFile(file: string): Problem {
  return refuseFile(unreadableFileRule, file, 'this is not a regular file; name a file instead');
}

/** As much of a file as can be read, which may be nothing. The path is from the root. */
export function readLeniently(tree: Tree, relative: string): SourceFile {
  const file = path.join(tree.root, relative);
  return salvageFile(tree.read(file)) ?? makeSource(file);
}

export function decodeRead(file: string, bytes: Read<Buffer>): Read<SourceFile> {
  return Buffer.isBuffer(bytes) ? decode(file, bytes) : bytes;
}

/**
 * A project's files: in a folder, or at a git ref. Paths are absolute, and reading never leaves
 * the root, whether through `..` or a symbolic link.
 */
export abstract class Tree {
  constructor(readonly root: string) {}

  /** The target need not exist yet. */
  abstract contains(target: string): boolean;

  /** What is at a path, with links followed. */
  abstract inspect(target: string): 'file' | 'folder' | 'other' | undefined;

  /** A folder's entries in code-point order; none when it is missing or lies outside. */
  abstract list(folder: string): TreeEntry[];

  abstract readBytes(file: string, maxBytes?: number): Read<Buffer>;

  /**
   * Like `readBytes`, and quicker, for one of many files that `list` showed to be regular. The
   * bytes last only until the next call.
   */
  abstract peekListed(file: string, maxBytes?: number): Read<Buffer>;

  /** Says which files are about to be read, with their paths from the root. */
  abstract prefetch(files: readonly string[]): void;

  read(file: string, maxBytes?: number): Read<SourceFile> {
    return decodeRead(file, this.readBytes(file, maxBytes));
  }

  /** Like `read`, for what `list` showed to be a regular file. */
  readListed(file: string, maxBytes: number): Read<SourceFile> {
    return decodeRead(file, this.peekListed(file, maxBytes));
  }
}
