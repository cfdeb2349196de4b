import fs from 'node:fs';
import path from 'node:path';
import { systemCause } from '../../base/failure.js';
import { byCodePoint, dropRepeats } from '../../base/order.js';
import { FILE_START } from '../../base/problem.js';
import { makeSource } from '../../base/source.js';
import { readStats } from '../../files/folder.js';
import { refuseIrregularFile, refuseMissingFile } from '../../files/tree.js';
import type { UnreadPlace } from './use.js';

export interface SearchedPath {
  path: string;
  /** The nearest folder above it with an ansible.cfg or a .git; without one, the PATH's folder. */
  project: string;
}

export interface SearchedPaths {
  files: SearchedPath[];
  /** Those that were searched, and those above a PATH up to its project. */
  folders: SearchedPath[];
  /** The folders whose files are all listed. */
  entered: string[];
  /** The symbolic links in those. */
  links: SearchedPath[];
  unread: UnreadPlace[];
}

const SKIPPED = /^(?:\.(?:git|hg|svn|tox|nox|ansible)|node_modules|__pycache__|site-packages)$/;
const PROJECT_MARKS = ['ansible.cfg', '.git'];
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];

/** None when the folder cannot be listed. */
export function listEntries(folder: string, onFailure?: (cause: string) => void): fs.Dirent[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.sort((a, b) => byCodePoint(a.name, b.name));
  } catch (error) {
    const cause = systemCause(error);
    onFailure?.(cause);
    return [];
  }
}

/** The folder itself, and each above it, up to `top` if that is given. */
export function listAncestors(folder: string, top = ''): string[] {
  const parent = path.dirname(folder);
  return parent === folder || parent.length < top.length
    ? [folder]
    : [folder, ...listAncestors(parent, top)];
}

function findProject(folder: string): string {
  const isProject = (each: string): boolean =>
    PROJECT_MARKS.some((mark) => readStats(path.join(each, mark)));
  // A part of a role, or an inventory's variables, belongs with what lies beside it.
  const part =
    /[\\/](?:tasks|handlers|templates|vars|defaults|meta|(?:group|host)_vars(?:[\\/][^\\/]+)?)$/;
  return listAncestors(folder).find(isProject) ?? path.resolve(folder.replace(part, path.sep));
}

interface Walk {
  listing: SearchedPaths;
  /** Folders that are not entered. */
  skipped: readonly string[];
}

function search(folder: string, outer: string, walk: Walk, isNamed: boolean): void {
  const { listing, skipped } = walk;
  if (skipped.includes(folder)) return;
  const entries = listEntries(folder, (cause) => {
    const reason = `cannot list the folder: ${cause}`;
    listing.unread.push({ file: makeSource(folder), at: FILE_START, reason });
  });
  const holds = (marks: string[]): boolean => entries.some(({ name }) => marks.includes(name));
  const isInstalled =
    holds(ENVIRONMENT_MARKS) ||
    entries.some(({ name }) => /^ansible(?:_core)?-.*\.dist-info$/.test(name)) ||
    (path.basename(folder) === 'ansible' && holds(['release.py']));
  if (!isNamed && isInstalled) return;
  const project = holds(['ansible.cfg']) && path.basename(folder) !== 'templates' ? folder : outer;
  const isChart = holds(['Chart.yaml']);
  listing.folders.push({ path: folder, project });
  listing.entered.push(folder);
  for (const entry of entries) {
    const { name } = entry;
    const child = path.join(folder, name);
    if (entry.isFile()) listing.files.push({ path: child, project });
    if (entry.isSymbolicLink()) listing.links.push({ path: child, project });
    if (!entry.isDirectory() || SKIPPED.test(name) || name === 'ansible_collections') continue;
    if (!(isChart && name === 'templates')) search(child, project, walk, false);
  }
}

/** Each regular file under the PATHs, once. A link is followed only if it is a PATH itself. */
export function listFiles(
  paths: readonly string[],
  knownProject?: string,
  skipped: readonly string[] = [],
): SearchedPaths {
  const listing: SearchedPaths = { files: [], folders: [], entered: [], links: [], unread: [] };
  for (const target of paths.map((each) => path.resolve(each))) {
    const stats = readStats(target);
    const isFolder = stats?.isDirectory();
    if (!isFolder && !stats?.isFile()) {
      const { file, range, message } = (stats ? refuseIrregularFile : refuseMissingFile)(target);
      listing.unread.push({ file, at: range, reason: message });
      continue;
    }
    const folder = isFolder ? target : path.dirname(target);
    const project = knownProject ?? findProject(folder);
    for (const above of listAncestors(folder)) {
      if (above.length >= project.length) listing.folders.push({ path: above, project });
    }
    if (isFolder) search(target, project, { listing, skipped }, true);
    else listing.files.push({ path: target, project });
  }
  const pathOf = (each: SearchedPath): string => each.path;
  return {
    ...listing,
    files: dropRepeats(listing.files, pathOf),
    folders: dropRepeats(listing.folders, pathOf),
  };
}
