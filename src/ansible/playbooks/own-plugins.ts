import path from 'node:path';
import { parseIni } from '../../base/ini.js';
import { salvageFile } from '../../base/problem.js';
import { jinjaNames } from '../../collector/python/jinja-names.js';
import { readSource } from '../../files/folder.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import { splitFolders } from './ansible-config.js';
import { listAncestors, listEntries, type SearchedPath } from './list-files.js';

/** Whether a project's own plugin takes a short name in a file. */
export type Shadows = (file: string, type: string, name: string) => boolean;

/** The type of plugin in a folder, which also has that name as a key of ansible.cfg. */
function findType(folderName: string): string | undefined {
  if (folderName === 'library' || folderName === 'action_plugins') return 'module';
  if (folderName === 'module_utils') return folderName;
  const type = folderName.endsWith('_plugins') ? folderName.slice(0, -'_plugins'.length) : '';
  return PLUGIN_TYPES.includes(type) ? type : undefined;
}

function listNames(folder: string, type: string): string[] {
  return listEntries(folder).flatMap((entry) => {
    const child = path.join(folder, entry.name);
    const { name, ext } = path.parse(entry.name);
    if (entry.isDirectory()) {
      const below = listNames(child, type);
      return type === 'module_utils' ? [name, ...below.map((each) => `${name}.${each}`)] : below;
    }
    if (type === 'module') return /^\.(?:ya?ml|md|rst|txt|ini|bak)$/.test(ext) ? [] : [name];
    if (ext !== '.py') return [];
    if (type !== 'filter' && type !== 'test') return [name];
    return jinjaNames(salvageFile(readSource(child))?.text ?? '', type);
  });
}

/** The plugin folders directly in a folder, and those that its ansible.cfg names. */
function listPluginFolders(folder: string): { folder: string; type: string }[] {
  return listEntries(folder).flatMap(({ name }) => {
    const child = path.join(folder, name);
    const type = findType(name);
    // A collection's plugins/module_utils is reached only by its full name.
    if (type) return path.basename(folder) === 'plugins' ? [] : [{ folder: child, type }];
    if (name !== 'ansible.cfg') return [];
    const settings = parseIni(salvageFile(readSource(child))?.text ?? '');
    return [...settings].flatMap(([key, { value }]) => {
      const type = findType(key.replace(/^defaults\./, ''));
      return type ? splitFolders(value, folder).map((each) => ({ folder: each, type })) : [];
    });
  });
}

export function holdsPlugins({ path: folder }: SearchedPath): boolean {
  return listPluginFolders(folder).length > 0;
}

/**
 * Which playbook runs a role cannot be told, so a plugin counts for its whole project. A folder
 * with roles of its own is a project too.
 */
export function findShadows(folders: SearchedPath[]): Shadows {
  const reaches = new Map<string, Set<string>>();
  const searched = new Set(folders.map((folder) => folder.path));
  for (const { path: parent, project } of folders) {
    const roles = path.join(parent, 'roles');
    const isBeside = !searched.has(roles) && parent === project;
    const beside = isBeside ? listEntries(roles).map(({ name }) => path.join(roles, name)) : [];
    const reach = searched.has(roles) ? parent : project;
    for (const { folder, type } of [parent, ...beside].flatMap(listPluginFolders)) {
      for (const name of listNames(folder, type)) {
        const key = `${type} ${name}`;
        reaches.set(key, (reaches.get(key) ?? new Set<string>()).add(reach));
      }
    }
  }
  return (file, type, name) => {
    const reach = reaches.get(`${type} ${name}`);
    return reach !== undefined && listAncestors(file).some((folder) => reach.has(folder));
  };
}
