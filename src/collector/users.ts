import { readLeniently } from '../files/tree.js';
import { pluginFolders, type PluginTree } from './layout.js';
import { listTree } from './listing.js';
import { findOwningPlugin } from './names.js';

/** The owners of the Python files, of these types, whose text matches. */
export function findUsers(
  { files, kind }: PluginTree,
  pattern: RegExp,
  types?: readonly string[],
): { type: string; name: string }[] {
  return pluginFolders(kind, types)
    .flatMap(({ folder }) => listTree(files, folder))
    .flatMap(({ folder, files: entries }) => entries.map(({ name }) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.py') && pattern.test(readLeniently(files, file).text))
    .flatMap((file) => findOwningPlugin(kind, file) ?? []);
}
