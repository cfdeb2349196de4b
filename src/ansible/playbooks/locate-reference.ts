import path from 'node:path';
import { readStats } from '../../files/folder.js';
import { isWithin, realPath } from '../../files/paths.js';
import { classifyFile } from './file-kinds.js';
import type { Reference } from './file-scan.js';
import { listAncestors, type SearchedPath } from './list-files.js';

/** Where a run would look, beyond the folders around a file. */
export interface Surroundings {
  /** The folders of the playbooks that were named. */
  playbooks: readonly string[];
  listRoleFolders(project: string): readonly string[];
}

const ROLE_PARTS = ['tasks', 'meta', 'defaults', 'vars', 'handlers', 'library'];
/** The folder that is tried first, in a role and beside a playbook. */
const USUAL_FOLDERS: Partial<Record<Reference['kind'], string>> = {
  role: 'roles',
  template: 'templates',
  'variables file': 'vars',
};
const KNOWN_START = /^\{\{ *(playbook_dir|role_path) *\}\}\//;

/** Without a variable at its start that stands for one of the folders that are tried anyway. */
export function toRelativeName(name: string): string {
  return name.replace(KNOWN_START, '');
}

export function isRole(folder: string): boolean {
  return ROLE_PARTS.some((part) => readStats(path.join(folder, part)));
}

/** The folders that a name may start from, in Ansible's order as far as one file shows it. */
export function listBases(
  from: SearchedPath,
  { kind, name }: Reference,
  around: Surroundings,
): string[] {
  const folder = path.dirname(from.path);
  if (kind === 'inventory' || kind === 'variables folder') return [folder];
  const role = classifyFile(from)?.role;
  // Which playbook runs a file cannot be told, so each folder above it may be that playbook's.
  const above = listAncestors(folder, from.project);
  const outer = [...above, ...around.playbooks];
  const start = KNOWN_START.exec(name)?.[1];
  if (start && !role) return outer;
  if (start && role) {
    return start === 'role_path'
      ? [role]
      : outer.filter((base) => !isWithin(role, base) || base === from.project);
  }
  if (kind === 'role') {
    const siblings = role ? [path.dirname(role)] : [];
    const beside = outer.map((base) => path.join(base, 'roles'));
    return [...beside, ...around.listRoleFolders(from.project), ...siblings, ...outer];
  }
  const usual = USUAL_FOLDERS[kind];
  if (!role) return outer.flatMap((base) => (usual ? [path.join(base, usual), base] : base));
  if (!usual) return [folder, path.join(role, 'tasks'), ...outer];
  return [role, ...outer].flatMap((base) => [path.join(base, usual), base]);
}

/** The path without its symbolic links, unless that lies outside the folder. */
export function confine(folder: string, target: string): string | undefined {
  const [root, real] = [realPath(folder), realPath(target)];
  return isWithin(root, real) ? path.join(folder, path.relative(root, real)) : undefined;
}

/** The folder that holds all that a computed name may stand for. */
export function locateComputed(
  from: SearchedPath,
  reference: Reference,
  around: Surroundings,
): string | undefined {
  const start = toRelativeName(reference.name).replace(/[^/]*?\{[{%][^]*/, '');
  return listBases(from, reference, around)
    .map((base) => path.resolve(base, start))
    .find((each) => readStats(each)?.isDirectory());
}
