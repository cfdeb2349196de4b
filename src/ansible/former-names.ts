import { groupBy } from '../base/order.js';
import type { PluginTree } from '../collector/layout.js';
import { readRouting } from '../collector/routing.js';
import { dropQualifiers, itemKey } from '../model/changes.js';

/** Tells the names that meta/runtime.yml redirects to a plugin, directly or through others. */
export function readFormerNames(
  tree: PluginTree,
): (plugin: { type: string; name: string }) => string[] {
  const prefix = `${tree.kind === 'core' ? 'ansible.builtin' : tree.collection}.`;
  // Only a module leaves its folders out of its name.
  const toStoredName = (type: string, name: string): string =>
    type === 'module' ? dropQualifiers(name) : name;
  const renamings = readRouting(tree).routes.flatMap(({ type, name, redirect }) => {
    if (!redirect?.startsWith(prefix)) return [];
    const target = itemKey({ type, name: toStoredName(type, redirect.slice(prefix.length)) });
    return [{ former: toStoredName(type, name), target }];
  });
  const byTarget = groupBy(renamings, ({ target }) => target);
  return ({ type, name }) => {
    const names = new Set([name]);
    for (const later of names) {
      for (const { former } of byTarget.get(itemKey({ type, name: later })) ?? []) {
        names.add(former);
      }
    }
    return [...names].slice(1);
  };
}
