import { byCodePoint, groupBy } from '../base/order.js';
import { OBJECT_TYPES } from '../model/plugin-types.js';
import type { Addition } from './model.js';

/** A heading, `depth` levels below the sections of a release, and the additions just under it. */
export interface OutlinePart {
  title: string;
  depth: number;
  additions: Addition[];
}

/** Upper case after every non-letter, as Python's `title` does. */
export function titleCase(text: string): string {
  return text.replace(
    /[^\0-@[-`{-\x7f]+/g,
    (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase(),
  );
}

function toHeading(name: string): string {
  return titleCase(name.replaceAll('_', ' '));
}

function sortedGroups(
  additions: Addition[],
  keyOf: (addition: Addition) => string,
): [string, Addition[]][] {
  return [...groupBy(additions, keyOf)].sort(([a], [b]) => byCodePoint(a, b));
}

function modulesByNamespace(modules: Addition[]): OutlinePart[] {
  let part: OutlinePart = { title: 'New Modules', depth: 0, additions: [] };
  const parts = [part];
  const open = (title: string, depth: number): void => {
    part = { title, depth, additions: [] };
    parts.push(part);
  };
  let openFolder = '';
  for (const [namespace, additions] of sortedGroups(modules, (module) => module.namespace ?? '')) {
    const [folder = '', ...subfolders] = namespace.split('.');
    if (folder !== openFolder) open(toHeading(folder), 1);
    openFolder = folder;
    if (subfolders.length > 0) open(subfolders.join('.'), 2);
    part.additions = additions;
  }
  return parts;
}

/** New Plugins by type, New Modules by namespace, New Playbooks, New Roles. */
export function outline(all: Addition[]): OutlinePart[] {
  const byType = sortedGroups(all, ({ type }) => type);
  const plugins = byType.filter(([type]) => type !== 'module' && !OBJECT_TYPES.includes(type));
  return [
    ...(plugins.length > 0 ? [{ title: 'New Plugins', depth: 0, additions: [] }] : []),
    ...plugins.map(([type, additions]) => ({ title: toHeading(type), depth: 1, additions })),
    ...byType
      .filter(([type]) => type === 'module')
      .flatMap(([, modules]) => modulesByNamespace(modules)),
    ...byType
      .filter(([type]) => OBJECT_TYPES.includes(type))
      .map(([type, additions]) => ({ title: `New ${toHeading(type)}s`, depth: 0, additions })),
  ];
}
