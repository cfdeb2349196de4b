import path from 'node:path';
import { mapWithProgress } from '../../base/progress.js';
import { readStats } from '../../files/folder.js';
import { classifyFile, type FileKind } from './file-kinds.js';
import { type FileScan, type Reference, VARIABLE_FOLDERS } from './file-scan.js';
import type { FileScanner } from './file-uses.js';
import { referToLink } from './links.js';
import { listFiles, type SearchedPath, type SearchedPaths } from './list-files.js';
import { confine } from './locate-reference.js';
import type { UnreadPlace, VariableUse } from './use.js';
import { watchVariables } from './watched-variables.js';

/** A scan without its file, so that only a use keeps a text in memory. */
export type Found = Pick<FileScan, 'uses' | 'unread' | 'references' | 'defaulted' | 'groups'>;

function keep({ uses, unread, references, defaulted, groups }: FileScan): Found {
  // A piece of a string holds on to the whole of it; a clone does not.
  const names = { references, defaulted, groups };
  const isPlain = Object.values(names).every(({ length }) => length === 0);
  return { uses, unread, ...(isPlain ? names : structuredClone(names)) };
}

/** A run of a role does not read its tests. */
const ROLE_TESTS = ['molecule', 'tests'];

/** The files of a search with what each holds. References add more, and tell how to read them. */
export class SearchedFiles {
  readonly files: Map<string, SearchedPath>;
  readonly found = new Map<string, Found>();
  /** Those of the paths, and those that references led to. */
  readonly folders: SearchedPath[];
  readonly entered: Set<string>;
  readonly unread: SearchedPaths['unread'];
  /** The files that hold references, in the order in which they were read. */
  readonly referring: SearchedPath[] = [];
  /** The installed collections that were entered, by their folders. */
  readonly installed = new Map<string, string>();
  /** The links that lead out of their project, and whether a reference has said so. */
  readonly outside = new Map<string, boolean>();
  /** How a file was read, where a reference showed more than its path does. */
  readonly #kinds = new Map<string, FileKind>();
  /** The `collections:` that a task file gets from the tasks that include it. */
  readonly #inherited = new Map<string, Set<string>>();

  constructor(
    private readonly listing: SearchedPaths,
    private readonly scanner: FileScanner,
  ) {
    this.folders = [...listing.folders];
    this.unread = [...listing.unread];
    this.files = new Map(listing.files.map((file) => [file.path, file]));
    this.entered = new Set(listing.entered);
  }

  readListed(): void {
    mapWithProgress('Searching files', [...this.files.values()], (file) => this.#read(file));
    for (const link of this.listing.links) this.#followLink(link);
  }

  /** Which variables matter shows only once the uses are judged, so this is a second pass. */
  findVariables(names: readonly string[]): { variables: VariableUse[]; unread: UnreadPlace[] } {
    const scanner = this.scanner.watch(watchVariables(names));
    const files = names.length > 0 ? [...this.files.values()] : [];
    const scans = files.flatMap((file) => {
      const mayBeSet = ['yaml', 'inventory'].includes(this.#classify(file)?.format ?? '');
      const scan = mayBeSet ? this.scan(file, scanner) : undefined;
      if (!scan) return [];
      const shippedWith = this.installed.get(file.project);
      const isListed = (this.found.get(file.path)?.unread.length ?? 0) > 0;
      return {
        variables: scan.variables.map((one) => ({ ...one, ...(shippedWith && { shippedWith }) })),
        unread: isListed ? [] : scan.unread,
      };
    });
    return {
      variables: scans.flatMap(({ variables }) => variables),
      unread: scans.flatMap(({ unread }) => unread),
    };
  }

  #classify(file: SearchedPath): FileKind | undefined {
    return this.#kinds.get(file.path) ?? classifyFile(file);
  }

  scan(file: SearchedPath, scanner = this.scanner): FileScan | undefined {
    const kind = this.#classify(file);
    return kind && scanner.scan(file, kind, [...(this.#inherited.get(file.path) ?? [])]);
  }

  #read(file: SearchedPath): void {
    const scan = this.scan(file);
    if (!scan) return void this.found.delete(file.path);
    const shippedWith = this.installed.get(file.project);
    if (shippedWith) for (const use of scan.uses) use.shippedWith = shippedWith;
    this.found.set(file.path, keep(scan));
    if (scan.references.length > 0) this.referring.push(file);
  }

  enter(folder: string, project: string, kind?: Reference['kind']): void {
    if (this.entered.has(folder)) return;
    const skipped = kind === 'role' ? ROLE_TESTS.map((name) => path.join(folder, name)) : [];
    const { files, folders, entered, links, unread } = listFiles([folder], project, skipped);
    for (const each of folders) this.folders.push(each);
    for (const each of entered) this.entered.add(each);
    for (const each of unread) this.unread.push(each);
    for (const file of files.filter((each) => !this.files.has(each.path))) {
      this.files.set(file.path, file);
      this.#read(file);
    }
    for (const link of links) this.#followLink(link);
  }

  #followLink(link: SearchedPath): void {
    const reference = referToLink(link);
    if (!reference || this.files.has(link.path) || this.entered.has(link.path)) return;
    const inside = confine(link.project, link.path);
    if (inside !== undefined) this.take(inside, link.project, reference);
    else if (!this.outside.has(link.path)) this.outside.set(link.path, false);
  }

  /** Whether a reference shows that a file must be read otherwise than it was. */
  #learnKind(file: SearchedPath, { kind, collections = [] }: Reference): boolean {
    const own = this.#classify(file);
    let shown: FileKind | undefined;
    if (kind === 'task file') {
      const before = this.#inherited.get(file.path) ?? new Set<string>();
      if (own?.place === 'tasks' && collections.every((each) => before.has(each))) return false;
      this.#inherited.set(file.path, new Set([...before, ...collections]));
      shown = { ...own, format: 'yaml', place: 'tasks' };
    } else if (this.#kinds.has(file.path)) {
      return false;
    } else if (kind === 'template') {
      // A playbook or an inventory may be a template too, and must keep what was found in it.
      const { uses = [], references = [] } = this.found.get(file.path) ?? {};
      const isRead = own?.format === 'template' || uses.length + references.length > 0;
      if (!isRead) shown = { format: 'template', place: 'elsewhere' };
    } else if (kind === 'inventory') {
      if (!own) shown = { format: 'inventory', place: 'elsewhere' };
    } else if (own?.format !== 'yaml' || (kind !== 'playbook' && own.place === 'elsewhere')) {
      shown = { format: 'yaml', place: kind === 'playbook' ? 'elsewhere' : 'variables' };
    }
    if (shown) this.#kinds.set(file.path, shown);
    return shown !== undefined;
  }

  /** A folder of variables may have any name. */
  #takeAsVariables(folder: string, reference: Reference): void {
    if (VARIABLE_FOLDERS.includes(path.basename(folder))) return;
    for (const file of this.files.values()) {
      const isData =
        file.path.startsWith(folder + path.sep) && this.#classify(file)?.format === 'yaml';
      if (isData && this.#learnKind(file, reference)) this.#read(file);
    }
  }

  take(target: string, project: string, reference: Reference): void {
    const known = this.files.get(target);
    if (!known && readStats(target)?.isDirectory()) {
      this.enter(target, project, reference.kind);
      if (reference.kind.startsWith('variables')) this.#takeAsVariables(target, reference);
      return;
    }
    const file = known ?? { path: target, project };
    this.files.set(target, file);
    if (this.#learnKind(file, reference) || !known) this.#read(file);
  }
}
