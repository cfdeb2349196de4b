import { readRouting, type Route } from '../collector/routing.js';
import type { Tree } from '../files/tree.js';

const knownRoutes = new WeakMap<Tree, Route[]>();

/**
 * The types under which the routing deprecates, redirects or removes a name. It opens no plugin.
 */
export function listRoutedTypes(files: Tree, name: string): string[] {
  // A project has the routing file of one kind at most.
  const kinds = ['collection', 'core'] as const;
  const routes =
    knownRoutes.get(files) ?? kinds.flatMap((kind) => readRouting({ files, kind }).routes);
  knownRoutes.set(files, routes);
  return routes.filter((route) => route.name === name).map(({ type }) => type);
}
