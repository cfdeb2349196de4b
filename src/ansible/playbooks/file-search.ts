import path from 'node:path';
import { once } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import { mapWithProgress } from '../../base/progress.js';
import { FILE_START } from '../../base/problem.js';
import { makeSource } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { readStats } from '../../files/folder.js';
import { isWithin } from '../../files/paths.js';
import { referToLink } from './links.js';
import { listRoleParts } from './locate-content.js';
import { classifyFile, type FileKind } from './file-kinds.js';
import { type FileScan, type Reference, VARIABLE_FOLDERS } from './file-scan.js';
import type { FileScanner } from './file-uses.js';
import { isTemplated } from './jinja-tokens.js';
import { listFiles, type SearchedPath, type SearchedPaths } from './list-files.js';
import {
  confine,
  isRole,
  listBases,
  locateComputed,
  type Surroundings,
  toRelativeName,
} from './locate-reference.js';
import type { CollectionContent, UnreadPlace, VariableUse } from './use.js';
import { watchVariables } from './watched-variables.js';

/** A scan without its file, so that only a use keeps a text in memory. */
export type Found = Pick<FileScan, 'uses' | 'unread' | 'references' | 'defaulted' | 'groups'>;

function keep({ uses, unread, references, defaulted, groups }: FileScan): Found {
  // A piece of a string holds on to the whole of it; a clone does not.
  const names = { references, defaulted, groups };
  const isPlain = Object.values(names).every(({ length }) => length === 0);
  return { uses, unread, ...(isPlain ? names : structuredClone(names)) };
}

const NAME_IT = 'name it as a PATH to have it searched';
/** A run of a role does not read its tests. */
const ROLE_TESTS = ['molecule', 'tests'];

/** Searches files and what they refer to. What it cannot follow, it lists as not read. */
export class FileSearch {
  readonly found = new Map<string, Found>();
  /** Those of the paths, and those that references led to. */
  readonly folders: SearchedPath[];
  readonly unread: SearchedPaths['unread'];
  readonly #files: Map<string, SearchedPath>;
  readonly #entered: Set<string>;
  readonly #queue: SearchedPath[] = [];
  /** How a file was read, where a reference showed more than its path does. */
  readonly #kinds = new Map<string, FileKind>();
  /** The `collections:` that a task file gets from the tasks that include it. */
  readonly #inherited = new Map<string, Set<string>>();
  /** By file, what led nowhere; with a reason where it is known already. */
  readonly #open = new Map<string, { reference: Reference; reason?: string }[]>();
  /** The installed collections that were entered, by their folders. */
  readonly #installed = new Map<string, string>();
  readonly #links: SearchedPath[];
  /** The links that lead out of their project, and whether a reference has said so. */
  readonly #outside = new Map<string, boolean>();
  readonly #listByName = once(() =>
    groupBy([...this.found.keys(), ...this.#entered], (each) => path.basename(each)),
  );

  constructor(
    listing: SearchedPaths,
    private readonly scanner: FileScanner,
    private readonly around: Surroundings,
  ) {
    this.folders = [...listing.folders];
    this.unread = [...listing.unread];
    this.#files = new Map(listing.files.map((file) => [file.path, file]));
    this.#entered = new Set(listing.entered);
    this.#links = listing.links;
  }

  run(): this {
    mapWithProgress('Searching files', [...this.#files.values()], (file) => this.#read(file));
    for (const link of this.#links) this.#followLink(link);
    for (const file of this.#queue) {
      this.#open.delete(file.path);
      for (const reference of this.found.get(file.path)?.references ?? []) {
        this.#follow(file, reference);
      }
    }
    for (const file of this.#files.values()) this.#listUnfollowed(file);
    for (const [link, isListed] of this.#outside) {
      const reason = `this link leads out of the project; ${NAME_IT}`;
      if (!isListed) this.unread.push({ file: makeSource(link), at: FILE_START, reason });
    }
    return this;
  }

  /** Which variables matter shows only once the uses are judged, so this is a second pass. */
  findVariables(names: readonly string[]): { variables: VariableUse[]; unread: UnreadPlace[] } {
    const scanner = this.scanner.watch(watchVariables(names));
    const files = names.length > 0 ? [...this.#files.values()] : [];
    const scans = files.flatMap((file) => {
      const mayBeSet = ['yaml', 'inventory'].includes(this.#classify(file)?.format ?? '');
      const scan = mayBeSet ? this.#scan(file, scanner) : undefined;
      if (!scan) return [];
      const shippedWith = this.#installed.get(file.project);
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

  #scan(file: SearchedPath, scanner = this.scanner): FileScan | undefined {
    const kind = this.#classify(file);
    return kind && scanner.scan(file, kind, [...(this.#inherited.get(file.path) ?? [])]);
  }

  #read(file: SearchedPath): void {
    const scan = this.#scan(file);
    if (!scan) return void this.found.delete(file.path);
    const shippedWith = this.#installed.get(file.project);
    if (shippedWith) for (const use of scan.uses) use.shippedWith = shippedWith;
    this.found.set(file.path, keep(scan));
    if (scan.references.length > 0) this.#queue.push(file);
  }

  #enter(folder: string, project: string, kind?: Reference['kind']): void {
    if (this.#entered.has(folder)) return;
    const skipped = kind === 'role' ? ROLE_TESTS.map((name) => path.join(folder, name)) : [];
    const { files, folders, entered, links, unread } = listFiles([folder], project, skipped);
    for (const each of folders) this.folders.push(each);
    for (const each of entered) this.#entered.add(each);
    for (const each of unread) this.unread.push(each);
    for (const file of files.filter((each) => !this.#files.has(each.path))) {
      this.#files.set(file.path, file);
      this.#read(file);
    }
    for (const link of links) this.#followLink(link);
  }

  #followLink(link: SearchedPath): void {
    const reference = referToLink(link);
    if (!reference || this.#files.has(link.path) || this.#entered.has(link.path)) return;
    const inside = confine(link.project, link.path);
    if (inside !== undefined) this.#take(inside, link.project, reference);
    else if (!this.#outside.has(link.path)) this.#outside.set(link.path, false);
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
    for (const file of this.#files.values()) {
      const isData = isWithin(folder, file.path) && this.#classify(file)?.format === 'yaml';
      if (isData && this.#learnKind(file, reference)) this.#read(file);
    }
  }

  #take(target: string, project: string, reference: Reference): void {
    const known = this.#files.get(target);
    if (!known && readStats(target)?.isDirectory()) {
      this.#enter(target, project, reference.kind);
      if (reference.kind.startsWith('variables')) this.#takeAsVariables(target, reference);
      return;
    }
    const file = known ?? { path: target, project };
    this.#files.set(target, file);
    if (this.#learnKind(file, reference) || !known) this.#read(file);
  }

  #locate(from: SearchedPath, reference: Reference): string | undefined {
    const { kind } = reference;
    const name = toRelativeName(reference.name);
    if (isTemplated(name)) return undefined;
    const mayBeFolder = kind === 'inventory' || kind.startsWith('variables');
    const isThere = (target: string): boolean => {
      if (kind === 'role') return isRole(target);
      if (this.#files.has(target)) return true;
      const stats = readStats(target);
      return stats !== undefined && (stats.isFile() || (mayBeFolder && stats.isDirectory()));
    };
    const base = listBases(from, reference, this.around).find((each) =>
      isThere(path.resolve(each, name)),
    );
    return base && path.resolve(base, name);
  }

  #leaveOpen({ path: file }: SearchedPath, reference: Reference, reason?: string): void {
    const open = { reference, ...(reason && { reason }) };
    if (!this.#open.get(file)?.push(open)) this.#open.set(file, [open]);
  }

  #followContent(from: SearchedPath, reference: Reference, content: CollectionContent): void {
    const { root, installed } = content;
    const inside = confine(root, content.path);
    if (inside === undefined) {
      return this.#leaveOpen(from, reference, `lies outside its collection; ${NAME_IT}`);
    }
    if (installed) this.#installed.set(root, installed);
    if (reference.kind !== 'role' || !this.#installed.has(root)) {
      return this.#take(inside, root, reference);
    }
    const { whole, tasks } = listRoleParts(root, inside, reference.entryPoint);
    for (const folder of whole) this.#enter(folder, root);
    if (tasks !== undefined) this.#take(tasks, root, { ...reference, kind: 'task file' });
  }

  /** Nobody can be asked to name the folders of an installed role. */
  #followComputed(from: SearchedPath, reference: Reference): void {
    if (!this.#installed.has(from.project) || reference.kind !== 'task file') return;
    const folder = isTemplated(reference.name) && locateComputed(from, reference, this.around);
    const inside = folder ? confine(from.project, folder) : undefined;
    if (inside !== undefined) this.#enter(inside, from.project, 'role');
  }

  #dropUse({ path: file }: SearchedPath, { at }: Reference): void {
    const found = this.found.get(file);
    const uses = found?.uses.filter((use) => use.at.start !== at.start) ?? [];
    if (found) this.found.set(file, { ...found, uses });
  }

  #follow(from: SearchedPath, reference: Reference): void {
    const { kind, isOptional, content } = reference;
    if (content) return this.#followContent(from, reference, content);
    const target = this.#locate(from, reference);
    if (target === undefined) this.#followComputed(from, reference);
    else if (reference.isFallback) this.#dropUse(from, reference);
    if (target === undefined) return isOptional ? undefined : this.#leaveOpen(from, reference);
    if (kind === 'inventory' && target.endsWith('.toml')) {
      return this.#leaveOpen(from, reference, 'is in TOML, which is not read');
    }
    // A playbook must not bring just any file of the machine into a report.
    const isKnown = this.#files.has(target) || this.#entered.has(target);
    const inside = isKnown ? target : confine(from.project, target);
    if (inside !== undefined) {
      this.#take(inside, from.project, reference);
      if (kind !== 'inventory' || this.#entered.has(inside)) return;
      for (const name of VARIABLE_FOLDERS) {
        const beside = path.join(path.dirname(inside), name);
        this.#follow(from, {
          ...reference,
          kind: 'variables folder',
          name: beside,
          isOptional: true,
        });
      }
      return;
    }
    for (const folder of kind === 'role' ? this.around.listRoleFolders(from.project) : []) {
      const role = confine(folder, target);
      if (role !== undefined) return this.#enter(role, path.dirname(folder), kind);
    }
    this.#outside.set(target, true);
    this.#leaveOpen(from, reference, `lies outside the project; ${NAME_IT}`);
  }

  /** Undefined where all that the name may stand for was searched anyway. */
  #explain(from: SearchedPath, reference: Reference): string | undefined {
    const name = toRelativeName(reference.name);
    if (isTemplated(name)) {
      const folder = locateComputed(from, reference, this.around);
      return folder !== undefined && this.#entered.has(folder)
        ? undefined
        : 'has a computed name; name its folder as a PATH to have it searched';
    }
    // A role may take it from the role or the playbook that runs it.
    const ending = path.join(path.sep, name);
    const alike = this.#listByName().get(path.basename(name)) ?? [];
    const isSearched = alike.some(
      (each) =>
        each.endsWith(ending) && (reference.kind === 'role' ? isRole(each) : this.found.has(each)),
    );
    if (isSearched && !path.isAbsolute(name)) return undefined;
    return reference.kind === 'role'
      ? `was not found; install it, or ${NAME_IT}`
      : 'was not found, so it was not searched';
  }

  #listUnfollowed(from: SearchedPath): void {
    const lost = (this.#open.get(from.path) ?? []).flatMap(({ reference, reason: known }) => {
      const reason = known ?? this.#explain(from, reference);
      return reason === undefined ? [] : { ...reference, reason };
    });
    // Its text was let go, and a place needs it.
    const file = lost.length > 0 ? this.#scan(from)?.file : undefined;
    if (!file) return;
    for (const { kind, name, at, reason } of lost) {
      this.found
        .get(from.path)
        ?.unread.push({ file, at, reason: `the ${kind} ${excerpt(name)} ${reason}` });
    }
  }
}
