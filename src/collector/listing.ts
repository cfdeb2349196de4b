import type fs from 'node:fs';
import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { FILE_START, type Problem } from '../base/problem.js';
import { type Folder, readStats } from '../files/folder.js';
import { makeSource } from '../base/source.js';
import { isHidden } from './layout.js';
import { unreadable } from './unreadable.js';

export interface Listing {
  /** From the project's root, with forward slashes. */
  folder: string;
  /** The folders between the type's own and this one. */
  parents: string[];
  /** Files and symbolic links. */
  files: fs.Dirent[];
}

/** A folder's visible entries. One that cannot be listed adds to `problems`. */
export function listVisibleEntries(
  project: Folder,
  folder: string,
  problems: Problem[] = [],
): fs.Dirent[] {
  const absolute = path.join(project.root, folder);
  // Most projects lack most folders, and listing a missing one costs several exceptions.
  if (!readStats(absolute)) return [];
  try {
    return project.list(absolute).filter(({ name }) => !isHidden(name));
  } catch (error) {
    if (!(error instanceof FraglogError)) throw error;
    problems.push(
      unreadable({ file: makeSource(absolute), range: FILE_START, message: error.message }),
    );
    return [];
  }
}

/** A folder and all below it. A linked folder is an alias, and is not entered. */
export function listTree(project: Folder, top: string, problems?: Problem[]): Listing[] {
  const listings: Listing[] = [{ folder: top, parents: [], files: [] }];
  for (const { folder, parents, files } of listings) {
    for (const entry of listVisibleEntries(project, folder, problems)) {
      if (!entry.isDirectory()) files.push(entry);
      else
        listings.push({
          folder: `${folder}/${entry.name}`,
          parents: [...parents, entry.name],
          files: [],
        });
    }
  }
  return listings;
}
