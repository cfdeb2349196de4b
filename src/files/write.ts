import fs from 'node:fs';
import path from 'node:path';
import { FraglogError, systemCause, systemCode } from '../base/failure.js';
import { noteProgress } from '../base/progress.js';
import type { SourceFile } from '../base/source.js';
import { changesAnything, type FileChange } from './change.js';
import { encode } from './encoding.js';
import { readStats } from './folder.js';
import { requireClosed, retryWhileHeld } from './held.js';
import { realPath } from './paths.js';

/** Keeps the temporary name within the 255 bytes that file systems allow. */
const MAX_STEM_LENGTH = 60;

interface Step {
  change: FileChange;
  /** For a write, the end of any symbolic links, so that they are written through. */
  target: string;
  /** Empty for a deletion. */
  temporary: string;
}

/**
 * The one place that writes and deletes a project's files. Every new text is first saved beside its
 * target, so that a full disk changes nothing. Then the changes take effect in the order given,
 * each in one atomic step.
 */
export function applyChanges(changes: readonly FileChange[]): void {
  noteProgress('Writing files');
  const steps = planSteps(changes);
  const newFolders: string[] = [];
  let current: Step | undefined;
  let done = 0;
  try {
    const writable = new Set<string>();
    for (current of steps) {
      if (current.change.after) prepare(current, current.change.after, newFolders);
      else requireWritable(path.dirname(current.target), writable);
      requireClosed(current.target);
    }
    for (current of steps) {
      takeEffect(current, steps[done - 1]);
      done += 1;
    }
  } catch (error) {
    for (const { temporary } of steps.slice(done)) {
      if (temporary) ignoringErrors(() => removeFile(temporary));
    }
    for (const folder of newFolders.reverse()) ignoringErrors(() => fs.rmdirSync(folder));
    const cause = error instanceof FraglogError ? error.message : systemCause(error);
    const state =
      done === 0
        ? 'Nothing was changed.'
        : 'Every file is whole; run the same command again to finish.';
    throw new FraglogError(
      `cannot ${current?.change.after ? 'write' : 'remove'} ${current?.change.path}: ${cause}. ${state}`,
    );
  }
}

/** A hard link gives a whole file its name in one step, and never replaces another. */
function publishAnew(temporary: string, target: string): void {
  try {
    fs.linkSync(temporary, target);
  } catch (error) {
    // Some file systems have no links.
    if (systemCode(error) === 'EEXIST') throw error;
    retryWhileHeld(() => fs.copyFileSync(temporary, target, fs.constants.COPYFILE_EXCL));
  }
}

/** Saves a new file, unless something has its name, even if that came only just now. */
export function createUnlessTaken(file: SourceFile): boolean {
  const folder = path.dirname(file.path);
  const temporary = path.join(
    folder,
    `.${process.pid}-${Math.random().toString(36).slice(2)}.fraglog-tmp`,
  );
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(temporary, encode(file), { flag: 'wx', flush: true });
    publishAnew(temporary, file.path);
    return true;
  } catch (error) {
    if (systemCode(error) === 'EEXIST' && readStats(temporary)) return false;
    throw new FraglogError(
      `cannot write ${file.path}: ${systemCause(error)}. Nothing was changed.`,
    );
  } finally {
    ignoringErrors(() => removeFile(temporary));
  }
}

/** It depends on the targets alone, so that a second run replaces what a killed one left. */
function nameTemporary(target: string, taken: Set<string>): string {
  const usual = path.join(
    path.dirname(target),
    `.${path.basename(target).slice(0, MAX_STEM_LENGTH)}.fraglog-tmp`,
  );
  const temporary = taken.has(usual) ? usual + taken.size : usual;
  taken.add(temporary);
  return temporary;
}

function planSteps(changes: readonly FileChange[]): Step[] {
  const taken = new Set<string>();
  return changes
    .map((change) => {
      // Behind such a name may lie a log that the shell has opened.
      if (/^\/(?:dev\/(?:std(?:in|out|err)$|fd\/)|proc\/[^/]+\/fd\/)/.test(change.path)) {
        throw new FraglogError(
          `${change.path} is a stream, not a file; name a file, or - for standard output`,
        );
      }
      const target = change.after ? realPath(change.path) : change.path;
      if (taken.has(target)) {
        throw new FraglogError(
          `${change.path} would be changed twice; give each output and archive a file of its own`,
        );
      }
      taken.add(target);
      return { change, target, temporary: change.after ? nameTemporary(target, taken) : '' };
    })
    .filter(({ change }) => changesAnything(change));
}

function makeFolder(folder: string, newFolders: string[]): void {
  if (readStats(folder)?.isDirectory()) return;
  makeFolder(path.dirname(folder), newFolders);
  fs.mkdirSync(folder);
  newFolders.push(folder);
}

function requireWritable(folder: string, known: Set<string>): void {
  if (!known.has(folder)) fs.accessSync(folder, fs.constants.W_OK);
  known.add(folder);
}

function prepare(
  { change, target, temporary }: Step,
  after: SourceFile,
  newFolders: string[],
): void {
  const existing = readStats(target);
  if (existing && !existing.isFile()) {
    throw new FraglogError(
      `it is ${existing.isDirectory() ? 'a folder' : 'not a regular file'}; move it away, or name another path`,
    );
  }
  makeFolder(path.dirname(target), newFolders);
  const model =
    existing ?? (change.modeFrom === undefined ? undefined : readStats(change.modeFrom));
  const descriptor = createAnew(temporary);
  try {
    fs.writeFileSync(descriptor, encode(after));
    if (model) fs.fchmodSync(descriptor, model.mode & 0o7777);
    // Only root may give a file away; for anyone else it stays their own.
    if (model) ignoringErrors(() => fs.fchownSync(descriptor, model.uid, model.gid));
    if (!change.isDerived) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function removeFile(file: string): void {
  retryWhileHeld(() => fs.unlinkSync(file));
}

/** Opens a new file, never one that a link at that name points to. */
export function createAnew(file: string): number {
  const open = (): number => retryWhileHeld(() => fs.openSync(file, 'wx'));
  try {
    return open();
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error;
    removeFile(file);
    return open();
  }
}

function takeEffect({ change, target, temporary }: Step, previous: Step | undefined): void {
  if (change.after) return retryWhileHeld(() => fs.renameSync(temporary, target));
  // After a power cut, a deletion must not be on disk without the rename before it.
  if (previous?.change.after) flushFolder(path.dirname(previous.target));
  removeFile(target);
}

/** Windows cannot flush a folder, and has no need to. */
function flushFolder(folder: string): void {
  ignoringErrors(() => {
    const descriptor = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function ignoringErrors(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
}
