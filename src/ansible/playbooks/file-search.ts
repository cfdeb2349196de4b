import path from 'node:path';
import { once } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import { FILE_START } from '../../base/problem.js';
import { makeSource } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { readStats } from '../../files/folder.js';
import { type Reference, VARIABLE_FOLDERS } from './file-scan.js';
import { isTemplated } from './jinja-tokens.js';
import type { SearchedPath } from './list-files.js';
import { listRoleParts } from './locate-content.js';
import {
  confine,
  isRole,
  listBases,
  locateComputed,
  type Surroundings,
  toRelativeName,
} from './locate-reference.js';
import type { SearchedFiles } from './searched-files.js';
import type { CollectionContent } from './use.js';

const NAME_IT = 'name it as a PATH to have it searched';

/** Follows what the searched files refer to. What it cannot follow, it lists as not read. */
export class FileSearch {
  /** By file, what led nowhere; with a reason where it is known already. */
  readonly #open = new Map<string, { reference: Reference; reason?: string }[]>();
  readonly #listByName = once(() =>
    groupBy([...this.searched.found.keys(), ...this.searched.entered], (each) =>
      path.basename(each),
    ),
  );

  constructor(
    private readonly searched: SearchedFiles,
    private readonly around: Surroundings,
  ) {}

  run(): SearchedFiles {
    const { searched } = this;
    searched.readListed();
    for (const file of searched.referring) {
      this.#open.delete(file.path);
      for (const reference of searched.found.get(file.path)?.references ?? []) {
        this.#follow(file, reference);
      }
    }
    for (const file of searched.files.values()) this.#listUnfollowed(file);
    for (const [link, isListed] of searched.outside) {
      const reason = `this link leads out of the project; ${NAME_IT}`;
      if (!isListed) searched.unread.push({ file: makeSource(link), at: FILE_START, reason });
    }
    return searched;
  }

  #locate(from: SearchedPath, reference: Reference): string | undefined {
    const { kind } = reference;
    const name = toRelativeName(reference.name);
    if (isTemplated(name)) return undefined;
    const mayBeFolder = kind === 'inventory' || kind.startsWith('variables');
    const isThere = (target: string): boolean => {
      if (kind === 'role') return isRole(target);
      if (this.searched.files.has(target)) return true;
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
    if (installed) this.searched.installed.set(root, installed);
    if (reference.kind !== 'role' || !this.searched.installed.has(root)) {
      return this.searched.take(inside, root, reference);
    }
    const { whole, tasks } = listRoleParts(root, inside, reference.entryPoint);
    for (const folder of whole) this.searched.enter(folder, root);
    if (tasks !== undefined) this.searched.take(tasks, root, { ...reference, kind: 'task file' });
  }

  /** Nobody can be asked to name the folders of an installed role. */
  #followComputed(from: SearchedPath, reference: Reference): void {
    if (!this.searched.installed.has(from.project) || reference.kind !== 'task file') return;
    const folder = isTemplated(reference.name) && locateComputed(from, reference, this.around);
    const inside = folder ? confine(from.project, folder) : undefined;
    if (inside !== undefined) this.searched.enter(inside, from.project, 'role');
  }

  #dropUse({ path: file }: SearchedPath, { at }: Reference): void {
    const found = this.searched.found.get(file);
    const uses = found?.uses.filter((use) => use.at.start !== at.start) ?? [];
    if (found) this.searched.found.set(file, { ...found, uses });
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
    const isKnown = this.searched.files.has(target) || this.searched.entered.has(target);
    const inside = isKnown ? target : confine(from.project, target);
    if (inside !== undefined) {
      this.searched.take(inside, from.project, reference);
      if (kind !== 'inventory' || this.searched.entered.has(inside)) return;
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
      if (role !== undefined) return this.searched.enter(role, path.dirname(folder), kind);
    }
    this.searched.outside.set(target, true);
    this.#leaveOpen(from, reference, `lies outside the project; ${NAME_IT}`);
  }

  /** Undefined where all that the name may stand for was searched anyway. */
  #explain(from: SearchedPath, reference: Reference): string | undefined {
    const name = toRelativeName(reference.name);
    if (isTemplated(name)) {
      const folder = locateComputed(from, reference, this.around);
      return folder !== undefined && this.searched.entered.has(folder)
        ? undefined
        : 'has a computed name; name its folder as a PATH to have it searched';
    }
    // A role may take it from the role or the playbook that runs it.
    const ending = path.join(path.sep, name);
    const alike = this.#listByName().get(path.basename(name)) ?? [];
    const isSearched = alike.some(
      (each) =>
        each.endsWith(ending) &&
        (reference.kind === 'role' ? isRole(each) : this.searched.found.has(each)),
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
    const file = lost.length > 0 ? this.searched.scan(from)?.file : undefined;
    if (!file) return;
    for (const { kind, name, at, reason } of lost) {
      this.searched.found
        .get(from.path)
        ?.unread.push({ file, at, reason: `the ${kind} ${excerpt(name)} ${reason}` });
    }
  }
}
