import type { Catalog } from '../../model/ecosystem.js';
import { nearest } from '../../validator/spelling.js';

/** A part of a scope that names one thing, unlike `lookup plugins`. */
const ONE_NAME = /^([\w-]+)(?: (?:[a-z_]+ )?(?:plugin|module|role))?$/;

function listPublicNames(catalog: Catalog): string[] {
  return [...catalog.listNames().keys()].filter((name) => !name.startsWith('_'));
}

/** Every scope that may stand in place of the last name of what was typed. */
export function listScopes(catalog: Catalog, typed: string): string[] {
  const head = /^.*, */.exec(typed)?.[0] ?? '';
  return listPublicNames(catalog).map((name) => catalog.completeScope(head + name));
}

/** The scopes that what was typed may become, shortest first. In a list, the last name grows. */
export function completeScopes(catalog: Catalog, typed: string): string[] {
  const start = typed.split(',').at(-1)?.trimStart() ?? '';
  if (start === '') return [];
  const head = typed.slice(0, -start.length);
  return listPublicNames(catalog)
    .filter((name) => name.startsWith(start))
    .sort((a, b) => a.length - b.length)
    .map((name) => catalog.completeScope(head + name));
}

/** The first name in a scope that the project lacks, and the scope that may have been meant. */
export function findUnknownName(
  catalog: Catalog,
  scope: string,
): { name: string; meant: string | undefined } | undefined {
  const parts = scope.split(/, */);
  const names = parts.map((part) => ONE_NAME.exec(part)?.[1]);
  const name = names.find((each) => each !== undefined && !catalog.listNames().has(each));
  if (name === undefined) return undefined;
  const near = nearest(name, listPublicNames(catalog));
  if (near === undefined) return { name, meant: undefined };
  const mended = parts.map((part, at) => (names[at] === name ? part.replace(name, near) : part));
  return { name, meant: catalog.completeScope(mended.join(', ')) };
}
