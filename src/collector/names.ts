import type { PluginNames } from '../model/ecosystem.js';
import {
  isHidden,
  type PluginFolder,
  pluginFolders,
  type PluginTree,
  toPluginName,
} from './layout.js';
import { listTree, listVisibleEntries } from './listing.js';

export const PLAYBOOK = /^([^.]+)\.ya?ml$/;

/** Shared code is also known by the name of its package. */
function hasPackages(type: string): boolean {
  return type.endsWith('_utils');
}

/** Each short name with its types, aliases included. It lists folders and opens no file. */
export function listPluginNames({ files: project, kind }: PluginTree): PluginNames {
  const names = new Map<string, Set<string>>();
  const add = (name: string | undefined, type: string): void => {
    if (name !== undefined) names.set(name, (names.get(name) ?? new Set<string>()).add(type));
  };
  for (const { type, folder } of pluginFolders(kind)) {
    for (const { parents, files } of listTree(project, folder)) {
      if (hasPackages(type)) add(parents.at(-1), type);
      for (const file of files) add(toPluginName(kind, type, file.name), type);
    }
  }
  if (kind === 'collection') {
    for (const entry of listVisibleEntries(project, 'roles')) {
      if (!entry.isFile()) add(entry.name, 'role');
    }
    for (const entry of listVisibleEntries(project, 'playbooks')) {
      add(PLAYBOOK.exec(entry.name)?.[1], 'playbook');
    }
  }
  return names;
}

function findOwningObject([top, name, ...rest]: string[]):
  { type: string; name: string } | undefined {
  if (top === 'roles' && name && rest.length > 0) return { type: 'role', name };
  const playbook =
    top === 'playbooks' && rest.length === 0 ? PLAYBOOK.exec(name ?? '')?.[1] : undefined;
  return playbook === undefined ? undefined : { type: 'playbook', name: playbook };
}

const foldersByKind = new Map<PluginTree['kind'], PluginFolder[]>();

function listFolders(kind: PluginTree['kind']): PluginFolder[] {
  const folders = foldersByKind.get(kind) ?? pluginFolders(kind);
  foldersByKind.set(kind, folders);
  return folders;
}

/** What a path from the root, with forward slashes, belongs to. The file need not exist. */
export function findOwningPlugin(
  kind: PluginTree['kind'],
  relativePath: string,
): { type: string; name: string } | undefined {
  const parts = relativePath.split('/');
  if (parts.some(isHidden)) return undefined;
  const home = listFolders(kind).find(({ folder }) => relativePath.startsWith(`${folder}/`));
  if (!home) return kind === 'collection' ? findOwningObject(parts) : undefined;
  const [fileName = '', parent] = relativePath
    .slice(home.folder.length + 1)
    .split('/')
    .reverse();
  const isPackage = fileName === '__init__.py' && hasPackages(home.type);
  const name = isPackage ? parent : toPluginName(kind, home.type, fileName);
  return name === undefined ? undefined : { type: home.type, name };
}
