import path from 'node:path';
import { FraglogError, GitFailure } from '../base/failure.js';
import { FILE_START, type Problem } from '../base/problem.js';
import { makeSource } from '../base/source.js';
import type { Tree, TreeEntry } from '../files/tree.js';
import { isHidden } from './layout.js';
import { unreadable } from './unreadable.js';

export interface FolderListing {
  /** From the project's root, with forward slashes. */
  folder: string;
  /** The folders between the type's own and this one. */
  parents: string[];
  /** Files and symbolic links. */
  files: TreeEntry[];
}

/** A folder's visible entries. One that cannot be listed adds to `problems`, or else fails. */
export function listVisibleEntries(
  project: Tree,
  folder: string,
  problems?: Problem[],
): TreeEntry[] {
  const absolute = path.join(project.root, folder);
  try {
    // Most projects lack most folders, and listing a missing one costs several exceptions.
    if (!project.inspect(absolute)) return [];
    return project.list(absolute).filter(({ name }) => !isHidden(name));
  } catch (error) {
    if (!problems || !(error instanceof FraglogError) || error instanceof GitFailure) throw error;
    problems.push(
      unreadable({ file: makeSource(absolute), range: FILE_START, message: error.message }),
    );
    return [];
  }
}

/** A folder and all below it. A linked folder is an alias, and is not entered. */
export function listTree(project: Tree, top: string, problems?: Problem[]): FolderListing[] {
  const listings: FolderListing[] = [{ folder: top, parents: [], files: [] }];
  for (const { folder, parents, files } of listings) {
    for (const entry of listVisibleEntries(project, folder, problems)) {
      if (!entry.isDirectory()) files.push(entry);
      else {
        listings.push({
          folder: `${folder}/${entry.name}`,
          parents: [...parents, entry.name],
          files: [],
        });
      }
    }
  }
  return listings;
}
