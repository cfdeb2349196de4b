import { isProblem, type Problem } from '../base/problem.js';
import { detectLineEnd, makeSource, type SourceFile } from '../base/source.js';
import { readSource } from './folder.js';

/** One file to write, or to delete when `after` is absent. */
export interface FileChange {
  path: string;
  before: SourceFile | undefined;
  after: SourceFile | undefined;
  /** A new file takes its mode from this one. */
  modeFrom?: string;
  /** It can be made again from other files, so it need not be forced to disk. */
  isDerived?: boolean;
}

/** Gives a file new text in its own encoding. */
export function edited(file: SourceFile, text: string): FileChange {
  return { path: file.path, before: file, after: { ...file, text } };
}

export function deleted(file: SourceFile): FileChange {
  return { path: file.path, before: file, after: undefined };
}

/**
 * Writes a whole file, given with `\n`, in the encoding and line ends of the one that it replaces.
 */
export function replaced(
  path: string,
  before: SourceFile | Problem | undefined,
  text: string,
): FileChange {
  if (!before || isProblem(before)) {
    return { path, before: before?.file, after: makeSource(path, text) };
  }
  const lineEnd = detectLineEnd(before.text);
  return edited(before, lineEnd === '\n' ? text : text.replace(/\r?\n/g, lineEnd));
}

/** The same for whatever is at the path now. */
export function readAndReplace(path: string, text: string): FileChange {
  return replaced(path, readSource(path), text);
}

export function changesAnything({ before, after }: FileChange): boolean {
  return before?.text !== after?.text;
}

/** What happened, or would happen, to a file. */
export interface ChangedFile {
  file: string;
  change: 'created' | 'updated' | 'removed';
}

export function describeChange({ path, before, after }: FileChange): ChangedFile {
  return { file: path, change: !after ? 'removed' : before ? 'updated' : 'created' };
}
