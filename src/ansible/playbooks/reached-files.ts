import path from 'node:path';
import { readStats } from '../../files/folder.js';
import { isWithin, realPath } from '../../files/paths.js';
import { classifyFile } from './file-kinds.js';
import { FileScanner } from './file-uses.js';
import { listFiles, type SearchedPath } from './list-files.js';
import type { KnownPlugins } from './use.js';

/** Where Ansible looks for a task file that another takes in, in its order. */
export function locateInclusion(from: SearchedPath, name: string): string[] {
  const role = classifyFile(from)?.role;
  const bases = [
    path.dirname(from.path),
    ...(role ? [path.join(role, 'tasks'), role] : []),
    from.project,
  ];
  const relative = name.replace(/^\{\{ *(?:playbook_dir|role_path) *\}\}\//, '');
  return bases.map((base) => path.resolve(base, relative));
}

/** A file or a role of the project itself, with no symbolic link on the way. */
function isSearchable(project: string, target: string): boolean {
  if (!isWithin(project, target)) return false;
  const isThere =
    readStats(target)?.isFile() === true ||
    ['tasks', 'meta'].some((part) => readStats(path.join(target, part)));
  return (
    isThere && realPath(target) === path.join(realPath(project), path.relative(project, target))
  );
}

/**
 * A playbook that is named stands for its roles, task files and ansible.cfg too. Gives those that
 * the paths do not hold themselves.
 */
export function listReached(paths: readonly string[], names: KnownPlugins): string[] {
  if (!paths.some((given) => readStats(given)?.isFile())) return [];
  const scanner = new FileScanner(names, () => false);
  const listing = listFiles(paths);
  const known = new Set([...listing.files, ...listing.folders].map((each) => each.path));
  const included = new Set<string>();
  const reached: string[] = [];
  const queue = [...listing.files];
  const reach = (project: string, target: string): void => {
    if (known.has(target) || !isSearchable(project, target)) return;
    reached.push(target);
    for (const file of listFiles([target]).files) {
      if (!known.has(file.path)) queue.push(file);
      known.add(file.path);
    }
    known.add(target);
  };
  for (const file of queue) {
    const { project } = file;
    const own = classifyFile(file);
    const kind = included.has(file.path)
      ? ({ ...own, format: 'yaml', place: 'tasks' } as const)
      : own;
    const { inclusions = [], references = [] } = (kind && scanner.scan(file, kind)) ?? {};
    for (const target of inclusions.flatMap(({ name }) => locateInclusion(file, name))) {
      // It may have been read already, before anything showed it to be tasks.
      if (known.has(target) && !included.has(target)) queue.push({ path: target, project });
      included.add(target);
      reach(project, target);
    }
    for (const name of references) {
      for (const base of [path.dirname(file.path), project]) {
        reach(project, path.resolve(base, name));
      }
    }
    reach(project, path.join(project, 'ansible.cfg'));
  }
  return reached;
}
