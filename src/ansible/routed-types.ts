import { once } from '../base/once.js';
import { escapeRegExp } from '../base/text.js';
import { readRouting, type Route, RUNTIME_FILES } from '../collector/routing.js';
import { readLeniently, type Tree } from '../files/tree.js';

/** A project has the routing file of one kind at most. */
const KINDS = ['collection', 'core'] as const;

interface Routing {
  text: string;
  listRoutes: () => Route[];
}

const routings = new WeakMap<Tree, Routing>();

function openRouting(files: Tree): Routing {
  const routing = routings.get(files) ?? {
    text: KINDS.map((kind) => readLeniently(files, RUNTIME_FILES[kind]).text).join('\n'),
    listRoutes: once(() => KINDS.flatMap((kind) => readRouting({ files, kind }).routes)),
  };
  routings.set(files, routing);
  return routing;
}

/** The types under which the routing deprecates, redirects or removes a name. */
export function listRoutedTypes(files: Tree, name: string): string[] {
  const { text, listRoutes } = openRouting(files);
  // Parsing a large routing takes a quarter of a lint, so the name must stand there as a key.
  if (!new RegExp(`\\b${escapeRegExp(name)}['"]? *:`).test(text)) return [];
  return listRoutes()
    .filter((route) => route.name === name)
    .map(({ type }) => type);
}
