import path from 'node:path';
import type { SearchedPath } from './list-files.js';

/** What a file's folder says of it. */
export type FolderKind = 'tasks' | 'variables' | 'meta' | 'elsewhere';

export interface FileKind {
  /** An `inventory` is a file that only its text can show to be one. */
  format: 'config' | 'python' | 'template' | 'yaml' | 'inventory';
  place: FolderKind;
  /** The folder of the role that holds these tasks or this meta file. */
  role?: string;
}

const PLACES = new Map<string, FolderKind | 'template'>([
  ['tasks', 'tasks'],
  ['handlers', 'tasks'],
  ['vars', 'variables'],
  ['defaults', 'variables'],
  ['group_vars', 'variables'],
  ['host_vars', 'variables'],
  ['meta', 'meta'],
  ['templates', 'template'],
]);
const INVENTORY_NAME = /^(?:hosts|inventor(?:y|ies))\b|\.(?:ini|inv|hosts|inventory)$/;
const NO_INVENTORY = /\.(?:md|rst|sh|html|retry|orig|bak|pyc|example|sample)$|~$/;

/** Undefined for a file that cannot hold a use, by its path alone. */
export function classifyFile({ path: file, project }: SearchedPath): FileKind | undefined {
  // The top of a drive ends in a separator, and no other folder does.
  const folders = file.slice(project.length).split(path.sep).filter(Boolean);
  const name = folders.pop() ?? '';
  const extension = path.extname(name);
  const nearest = folders.findLastIndex((folder) => PLACES.has(folder));
  const place = PLACES.get(folders[nearest] ?? '') ?? 'elsewhere';
  const isYaml = extension === '.yml' || extension === '.yaml';
  const isInTemplates = folders.some(
    (folder, index) => folder === 'templates' && folders[index - 1] !== 'roles',
  );
  // What a role only copies is never run, unless a task includes it.
  const isCopied = folders.some(
    (folder, index) => folder === 'files' && folders[index - 2] === 'roles',
  );
  if (isCopied && isYaml) return undefined;
  if (/^\.(?:j2|jinja2?)$/.test(extension) || place === 'template' || (isInTemplates && !isYaml)) {
    return { format: 'template', place: 'elsewhere' };
  }
  if (name === 'ansible.cfg' || name === '.ansible.cfg') return { format: 'config', place };
  if (extension === '.py') return { format: 'python', place };
  // A host's file is named after it, dots and all.
  const isHostFile = /^(?:host|group)_vars$/.test(folders.at(-1) ?? '') && !NO_INVENTORY.test(name);
  const isJson = extension === '.json' && place === 'variables';
  const isBare = isJson || (extension === '' && !/^[.A-Z]/.test(name));
  if (isYaml || isHostFile || (isBare && place !== 'elsewhere')) {
    const isRolePart = place === 'tasks' || place === 'meta';
    const role = isRolePart ? path.join(project, ...folders.slice(0, nearest)) : undefined;
    return place === 'elsewhere' && folders.includes('changelogs')
      ? undefined
      : { format: 'yaml', place, role };
  }
  const isInventory =
    (extension === '' && !folders.includes('files')) ||
    [name, ...folders].some((n) => INVENTORY_NAME.test(n));
  return isInventory && !NO_INVENTORY.test(name) ? { format: 'inventory', place } : undefined;
}
