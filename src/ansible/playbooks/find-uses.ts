import path from 'node:path';
import { readStats } from '../../files/folder.js';
import { ANY_MODULE, VARIABLE_FOLDERS } from './file-scan.js';
import { FileSearch } from './file-search.js';
import { FileScanner } from './file-uses.js';
import { listFiles, type SearchedPath } from './list-files.js';
import { confine } from './locate-reference.js';
import { findShadows, holdsPlugins } from './own-plugins.js';
import { type Found, SearchedFiles } from './searched-files.js';
import { shortenName } from './tasks.js';
import type { KnownPlugins, UnreadPlace, Use } from './use.js';

export type { Argument, KnownPlugins, UnreadPlace, Use } from './use.js';

export interface SearchResult {
  uses: Use[];
  unread: UnreadPlace[];
  /** No file was searched. */
  isEmpty: boolean;
  findVariables: SearchedFiles['findVariables'];
}

/** Where the roles are installed that a project can use. */
type RoleFolders = (project: string) => readonly string[];

function searchFiles(
  paths: string[],
  names: KnownPlugins,
  findRoleFolders: RoleFolders,
): SearchedFiles {
  const named = listFiles(paths.filter((given) => readStats(given)?.isFile())).files;
  // A playbook that is named stands for its project's ansible.cfg too.
  const configs = named
    .flatMap(({ project }) => confine(project, path.join(project, 'ansible.cfg')) ?? [])
    .filter((file) => readStats(file)?.isFile());
  const listing = listFiles([...paths, ...configs]);
  // An inventory has variables beside it, as a playbook does. They are reached as a link would be.
  for (const { path: file, project } of named) {
    const beside = VARIABLE_FOLDERS.map((name) => path.join(path.dirname(file), name));
    listing.links.push(...beside.map((folder) => ({ path: folder, project })));
  }
  const roleFolders = new Map<string, readonly string[]>();
  const around = {
    playbooks: [...new Set(named.map((file) => path.dirname(file.path)))],
    listRoleFolders: (project: string): readonly string[] => {
      const folders = roleFolders.get(project) ?? findRoleFolders(project);
      roleFolders.set(project, folders);
      return folders;
    },
  };
  const run = (folders: SearchedPath[]): SearchedFiles =>
    new FileSearch(
      new SearchedFiles(listing, new FileScanner(names, findShadows(folders))),
      around,
    ).run();
  const search = run(listing.folders);
  // A role that was reached may bring plugins, which hide names in the files read before it.
  const known = new Set(listing.folders.map((folder) => folder.path));
  const reached = search.folders.filter((folder) => known.size < known.add(folder.path).size);
  return reached.some(holdsPlugins) ? run([...listing.folders, ...reached]) : search;
}

/** A task file may run under the defaults of any other file. */
function inheritGroups(all: readonly Found[]): void {
  const sources = all.filter(({ groups }) => groups.length > 0);
  if (sources.length === 0) return;
  for (const file of all) {
    const tasks = file.uses.filter(({ isInPlay }) => isInPlay === false);
    if (tasks.length === 0) continue;
    const others = sources.flatMap((source) => (source === file ? [] : source.groups));
    for (const task of tasks) {
      task.groups = task.groups?.length ? [...others, ...task.groups] : others;
    }
  }
}

/** Which tasks run under a `module_defaults` cannot always be told, so any of them may. */
function allowForDefaults(all: readonly Found[], names: KnownPlugins): void {
  const defaulted = new Set(all.flatMap((each) => each.defaulted));
  const hasGroups = all.some(({ groups }) => groups.length > 0);
  for (const { type, plugin, spelling, arguments: options } of all.flatMap(({ uses }) => uses)) {
    if (!options || type !== 'module') continue;
    const spellings = [ANY_MODULE, shortenName(plugin), shortenName(spelling)];
    const isInGroup = hasGroups && names.mayBeGrouped(plugin);
    if (isInGroup || spellings.some((name) => defaulted.has(name))) options.isComplete = false;
  }
}

/** What the files and folders use of collections, by file and then by place. Nothing is run. */
export function findUses(
  paths: string[],
  names: KnownPlugins,
  findRoleFolders: RoleFolders = () => [],
): SearchResult {
  const search = searchFiles(paths, names, findRoleFolders);
  const all = [...search.found.values()];
  const byPlace = (a: Use | UnreadPlace, b: Use | UnreadPlace): number => a.at.start - b.at.start;
  const uses = all.flatMap((each) => each.uses.sort(byPlace));
  inheritGroups(all);
  allowForDefaults(all, names);
  const unread = [...search.unread, ...all.flatMap((each) => each.unread.sort(byPlace))];
  return {
    uses,
    unread,
    isEmpty: all.length === 0,
    findVariables: (watched) => search.findVariables(watched),
  };
}
