import path from 'node:path';
import { collectPlugins, type Plugin } from '../collector/collect.js';
import type { PluginTree } from '../collector/layout.js';
import { findOwningPlugin } from '../collector/names.js';
import { jinjaNames } from '../collector/python/jinja-names.js';
import { readLeniently, type Tree } from '../files/tree.js';
import type { PathChange } from '../git/branch.js';
import type { GitTree } from '../git/git-tree.js';
import { dropQualifiers, itemKey } from '../model/changes.js';
import type { NewContent } from '../model/ecosystem.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../model/plugin-types.js';

type Found = Omit<NewContent, 'offering'>;

const NAMED_BY_FILE = [...PLUGIN_TYPES, ...OBJECT_TYPES].filter(
  (type) => type !== 'filter' && type !== 'test',
);

/** Filters and tests are named by their code, so the new ones are those that it did not offer. */
function findNewByCode(
  { files, kind }: PluginTree,
  changes: readonly PathChange[],
  base: Tree,
): Found[] {
  const old = new Set<string>();
  const offered: Found[] = [];
  for (const change of changes) {
    const owner = change.path.endsWith('.py') ? findOwningPlugin(kind, change.path) : undefined;
    const type = owner?.type;
    if (!owner || (type !== 'filter' && type !== 'test')) continue;
    const before = change.before === undefined ? '' : readLeniently(base, change.before).text;
    for (const name of jinjaNames(before, type)) old.add(itemKey({ type, name }));
    const file = readLeniently(files, change.path);
    const names = jinjaNames(file.text, type);
    const isComputed =
      names.length === 0 && change.status === 'added' && file.text.includes(`def ${type}s`);
    for (const name of isComputed ? [owner.name] : names) offered.push({ type, name, file });
  }
  return offered.filter((item) => !old.has(itemKey(item)));
}

/** A symbolic link is an alias. */
function isOriginal(files: Tree, relative: string): boolean {
  const file = path.join(files.root, relative);
  const entry = files.list(path.dirname(file)).find(({ name }) => name === path.basename(file));
  return entry !== undefined && !entry.isSymbolicLink();
}

function findNewByFile(
  { files, kind }: PluginTree,
  changes: readonly PathChange[],
  base: GitTree,
): Found[] {
  const added = changes.flatMap(({ status, path: file }) => {
    const owner = status === 'added' ? findOwningPlugin(kind, file) : undefined;
    return owner && NAMED_BY_FILE.includes(owner.type) && isOriginal(files, file)
      ? [{ ...owner, file }]
      : [];
  });
  if (added.length === 0) return [];
  // A new role may take a file over from another, but a plugin whose file was moved is not new.
  const moved = changes
    .filter(
      ({ status, path: file }) =>
        status === 'renamed' && findOwningPlugin(kind, file)?.type !== 'role',
    )
    .map((change) => change.path);
  const owners = [...base.listFiles(), ...moved].flatMap(
    (file) => findOwningPlugin(kind, file) ?? [],
  );
  const known = new Set(owners.map(itemKey));
  return added
    .filter((item) => !known.has(itemKey(item)) && known.add(itemKey(item)))
    .map((item) => ({ ...item, file: readLeniently(files, item.file) }));
}

/** The modules, plugins, roles and playbooks that these changes bring. */
export function findNewPlugins(
  tree: PluginTree,
  changes: readonly PathChange[],
  base: GitTree,
): (Found & { plugin: Plugin | undefined })[] {
  const items = [...findNewByFile(tree, changes, base), ...findNewByCode(tree, changes, base)];
  if (items.length === 0) return [];
  const types = new Set(items.map(({ type }) => type));
  const { plugins } = collectPlugins(tree, { byName: (type) => types.has(type) });
  const byKey = new Map(
    plugins.map((plugin) => [
      itemKey({ type: plugin.type, name: dropQualifiers(plugin.name) }),
      plugin,
    ]),
  );
  return items.map((item) => ({ ...item, plugin: byKey.get(itemKey(item)) }));
}
