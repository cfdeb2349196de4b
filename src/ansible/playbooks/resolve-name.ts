import { BUILTIN } from '../full-name.js';
import { isCoreName } from './core-names.js';
import { dropCorePrefix } from './core-routing.js';
import type { OwnCollection } from './own-collection.js';
import type { KnownPlugins } from './use.js';
import type { WatchedVariables } from './watched-variables.js';

export interface ResolvedName {
  plugin: string;
  isGuess: boolean;
}

/** What a file's names are looked up in. */
export interface Scope {
  names: KnownPlugins;
  isShadowed(type: string, name: string): boolean;
  /** The collection that holds the file. */
  own: OwnCollection | undefined;
  variables: WatchedVariables;
}

export function isFullName(name: string): boolean {
  return /^[A-Za-z_]\w*\.[A-Za-z_]\w*\.\w[\w.-]*$/.test(name);
}

function resolveInCore(names: KnownPlugins, type: string, name: string): ResolvedName | undefined {
  if (names.isBuiltin(type, name)) return { plugin: `${BUILTIN}.${name}`, isGuess: false };
  if (names.core) {
    const plugin = names.core.follow(type, name);
    return plugin === undefined ? undefined : { plugin, isGuess: false };
  }
  if (type === 'role' || isCoreName(type, name)) return undefined;
  const owner = names.collections.find((collection) => names.has(type, `${collection}.${name}`));
  return owner === undefined ? undefined : { plugin: `${owner}.${name}`, isGuess: true };
}

/**
 * Where a spelling leads, unless that is the project's own plugin, or one of ansible-core that is
 * not judged. `collections` is what that keyword lists, which serves only modules and roles.
 */
export function resolveName(
  scope: Scope,
  type: string,
  spelling: string,
  collections: readonly string[] = [],
): ResolvedName | undefined {
  const name = dropCorePrefix(spelling);
  if (name === spelling && isFullName(name)) return { plugin: name, isGuess: false };
  const prefix = spelling.slice(0, -name.length - 1);
  const searched = name === spelling ? collections : [prefix];
  const namesCore = searched.some((each) => /^ansible\.(?:builtin|legacy)$/.test(each));
  const isOwnModule = (collection: string): boolean =>
    scope.own?.name === collection && scope.own.modules.has(name);
  for (const collection of namesCore ? searched : [...searched, 'ansible.legacy']) {
    const isLegacy = collection === 'ansible.legacy';
    if (isLegacy && scope.isShadowed(type, name)) return undefined;
    const plugin = `${collection}.${name}`;
    if (isLegacy || collection === 'ansible.builtin') {
      const resolved = resolveInCore(scope.names, type, name);
      if (resolved || isCoreName(type, name)) return resolved;
    } else if (scope.names.has(type, plugin) || (type === 'module' && isOwnModule(collection))) {
      return { plugin, isGuess: false };
    }
  }
  return undefined;
}
