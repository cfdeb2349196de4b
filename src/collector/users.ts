import path from 'node:path';
import { escapeRegExp } from '../base/text.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';
import { findDocFragmentsFolder, pluginFolders, type PluginTree } from './layout.js';
import { listTree } from './listing.js';
import { findOwningPlugin } from './names.js';

/**
 * The Python and YAML files of plugins of these types whose text matches, from the root. The
 * pattern is tried on the bytes, so it must be ASCII.
 */
export function findFilesHolding(
  { files, kind }: PluginTree,
  pattern: RegExp,
  types?: readonly string[],
): string[] {
  const all = pluginFolders(kind, types)
    .flatMap(({ folder }) => listTree(files, folder))
    .flatMap(({ folder, files: entries }) =>
      entries.filter((entry) => entry.isFile()).map(({ name }) => `${folder}/${name}`),
    )
    .filter((file) => /\.(?:py|ya?ml)$/.test(file));
  files.prefetch(all);
  return all.filter((file) => {
    const bytes = files.peekListed(files.root + path.sep + file);
    return Buffer.isBuffer(bytes) && pattern.test(bytes.toString('latin1'));
  });
}

/** These files, and those of the plugins that extend a documentation fragment among them. */
export function addFragmentUsers(tree: PluginTree, files: readonly string[]): Set<string> {
  const names = files
    .filter((file) => file.startsWith(`${findDocFragmentsFolder(tree.kind)}/`))
    .map((file) => escapeRegExp(path.posix.basename(file, '.py')));
  if (names.length === 0) return new Set(files);
  const prefix = escapeRegExp(tree.collection ?? '');
  const mention = new RegExp(`${prefix}(?:\\.\\w+){0,8}?\\.(?:${names.join('|')})\\b`);
  return new Set([...files, ...findFilesHolding(tree, mention, PLUGIN_TYPES)]);
}

/** The owners of the Python files, of these types, whose text matches. */
export function findUsers(
  tree: PluginTree,
  pattern: RegExp,
  types?: readonly string[],
): { type: string; name: string }[] {
  return findFilesHolding(tree, pattern, types)
    .filter((file) => file.endsWith('.py'))
    .flatMap((file) => findOwningPlugin(tree.kind, file) ?? []);
}
