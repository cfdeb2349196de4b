import { mapWithProgress } from '../../base/progress.js';
import { classifyFile } from './file-kinds.js';
import { ANY_MODULE, type FileScan } from './file-scan.js';
import { FileScanner } from './file-uses.js';
import { listFiles, type SearchedPath } from './list-files.js';
import { findShadows } from './own-plugins.js';
import { listReached, locateInclusion } from './reached-files.js';
import { shortenName } from './tasks.js';
import type { KnownPlugins, UnreadPlace, Use } from './use.js';

export type { Argument, KnownPlugins, UnreadPlace, Use } from './use.js';

/** A scan without its file, so that only a use keeps a text in memory. */
type Found = Pick<
  FileScan,
  'uses' | 'unread' | 'inclusions' | 'references' | 'defaulted' | 'groups'
>;

function keep(scan: FileScan | undefined): Found {
  const { uses = [], unread = [] } = scan ?? {};
  const { inclusions = [], references = [], defaulted = [], groups = [] } = scan ?? {};
  // A piece of a string holds on to the whole of it; a clone does not.
  const names = { inclusions, references, defaulted, groups };
  const isPlain = Object.values(names).every(({ length }) => length === 0);
  return { uses, unread, ...(isPlain ? names : structuredClone(names)) };
}

/** Reads a file again where an include shows it to be tasks, or hands it `collections:`. */
function followInclusions(
  files: SearchedPath[],
  found: Map<string, Found>,
  scanner: FileScanner,
): void {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const inherited = new Map<string, Set<string>>();
  const queue = [...files];
  for (const from of queue) {
    for (const { name, collections } of found.get(from.path)?.inclusions ?? []) {
      const target = locateInclusion(from, name)
        .map((each) => byPath.get(each))
        .find(Boolean);
      if (!target) continue;
      const kind = classifyFile(target);
      const before =
        inherited.get(target.path) ?? (kind?.place === 'tasks' ? new Set<string>() : undefined);
      if (before && collections.every((each) => before.has(each))) continue;
      const all = new Set([...(before ?? []), ...collections]);
      inherited.set(target.path, all);
      const scan = scanner.scan(target, { ...kind, format: 'yaml', place: 'tasks' }, [...all]);
      found.set(target.path, keep(scan));
      queue.push(target);
    }
  }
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
): { uses: Use[]; unread: UnreadPlace[] } {
  const listing = listFiles([...paths, ...listReached(paths, names)]);
  const scanner = new FileScanner(names, findShadows(listing.folders));
  const found = new Map<string, Found>();
  mapWithProgress('Searching files', listing.files, (file) => {
    const kind = classifyFile(file);
    if (kind) found.set(file.path, keep(scanner.scan(file, kind)));
  });
  followInclusions(listing.files, found, scanner);
  const all = [...found.values()];
  const byPlace = (a: Use | UnreadPlace, b: Use | UnreadPlace): number => a.at.start - b.at.start;
  const uses = all.flatMap((each) => each.uses.sort(byPlace));
  inheritGroups(all);
  allowForDefaults(all, names);
  return { uses, unread: [...listing.unread, ...all.flatMap((each) => each.unread.sort(byPlace))] };
}
