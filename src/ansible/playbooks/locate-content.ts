import path from 'node:path';
import { ROLE_FILE_ENDINGS } from '../../collector/specs/role-files.js';
import { readStats } from '../../files/folder.js';
import { splitFullName } from '../full-name.js';
import { confine } from './locate-reference.js';
import type { Scope } from './resolve-name.js';
import type { CollectionContent } from './use.js';

/** The endings of what a collection holds tasks in. */
const ENDINGS = new Map([
  ['role', ['']],
  ['playbook', ['.yml', '.yaml']],
]);

export function holdsTasks(type: string): type is 'role' | 'playbook' {
  return ENDINGS.has(type);
}

/** Within a collection, its own name leads to its own files, and not to an installed copy. */
export function locateContent(
  { names, own }: Scope,
  type: string,
  fullName: string,
): CollectionContent | undefined {
  const { collection, name } = splitFullName(fullName);
  const isOwn = own?.name === collection;
  const root = isOwn ? own.root : names.findRoot(collection);
  if (root === undefined) return undefined;
  const stem = path.join(root, `${type}s`, ...name.split('.'));
  const found = ENDINGS.get(type)
    ?.map((ending) => stem + ending)
    .find((each) => readStats(each));
  if (found === undefined) return undefined;
  return { path: found, root, installed: isOwn ? undefined : collection };
}

/**
 * What a run of an installed role reads: some folders whole, and of its tasks only the entry point,
 * which leads to the others. A computed entry point may be any.
 */
export function listRoleParts(
  root: string,
  role: string,
  entryPoint: string | undefined,
): { whole: string[]; tasks: string | undefined } {
  const locate = (part: string): string | [] => {
    const target = path.join(role, part);
    return (readStats(target) && confine(root, target)) ?? [];
  };
  const tasks =
    entryPoint === undefined
      ? ['tasks']
      : ROLE_FILE_ENDINGS.map((ending) => `tasks/${entryPoint}${ending}`);
  return {
    whole: ['defaults', 'handlers', 'meta', 'templates', 'vars'].flatMap(locate),
    tasks: tasks.flatMap(locate)[0],
  };
}
