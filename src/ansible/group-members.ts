import { qualifyName } from '../collector/specs/action-groups.js';
import type { CollectionSpecs } from '../collector/specs/collection-specs.js';
import { splitFullName } from './full-name.js';

/** One version of each collection that is at hand. */
export type OpenCollection = (collection: string) => CollectionSpecs | undefined;

/** What an action group reaches, with the groups that it extends. */
export interface GroupMembers {
  /** Full names, as the groups list them. */
  listed: string[];
  /** Where those lead. */
  resolved: Set<string>;
  /** The groups that cannot be read, and that may hold more. */
  unread: string[];
}

/** Ansible matches a task with a member by where their redirects end. */
export function resolveModule(open: OpenCollection, start: string): string {
  const way = new Set([start]);
  let last = start;
  for (last of way) {
    const { collection, name } = splitFullName(last);
    const target = open(collection)?.findRoute('module', name)?.redirect;
    if (target !== undefined) way.add(qualifyName(target, collection));
  }
  return last;
}

export function listGroupMembers(open: OpenCollection, fullName: string): GroupMembers {
  const names = new Set([fullName]);
  const listed = new Set<string>();
  const unread: string[] = [];
  for (const name of names) {
    const groups = open(splitFullName(name).collection)?.readActionGroups();
    if (!groups) unread.push(name);
    const { members = [], extended = [] } = groups?.get(name) ?? {};
    for (const member of members) listed.add(member);
    for (const other of extended) names.add(other);
  }
  const resolved = new Set(Array.from(listed, (member) => resolveModule(open, member)));
  return { listed: [...listed], resolved, unread };
}
