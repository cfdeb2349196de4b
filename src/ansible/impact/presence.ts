import path from 'node:path';
import { locateFolder } from '../../collector/layout.js';
import { listVisibleEntries } from '../../collector/listing.js';
import type { CollectionSpecs, PlacedRoute } from '../../collector/specs/collection-specs.js';
import { itemKey } from '../../model/changes.js';

// Whether one version of a collection has what a name stands for.

const stemsByFolder = new WeakMap<CollectionSpecs, Map<string, Set<string>>>();

function listStems(specs: CollectionSpecs, folder: string): Set<string> {
  const known = stemsByFolder.get(specs) ?? new Map<string, Set<string>>();
  const list = (): string[] =>
    listVisibleEntries(specs.tree.files, folder).flatMap((entry) =>
      entry.isDirectory() ? [] : entry.name.split('.', 1),
    );
  const stems = known.get(folder) ?? new Set(list());
  stemsByFolder.set(specs, known.set(folder, stems));
  return stems;
}

function holdsFile(specs: CollectionSpecs, folder: string, name: string): boolean {
  const parts = name.split('.');
  const stem = parts.pop() ?? '';
  return listStems(specs, [locateFolder(specs.tree.kind, folder), ...parts].join('/')).has(stem);
}

/** Its action plugin may take options of its own, or do all the work. */
export function hasAction(specs: CollectionSpecs, name: string): boolean {
  return holdsFile(specs, 'action', name);
}

/** `a.b.c`, `a.b` and `a`. */
function listPrefixes(name: string): string[] {
  const parts = name.split('.');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'));
}

/** A module or a package, and not a name inside of one. */
export function isModuleUtil(specs: CollectionSpecs, name: string): boolean {
  const { files, kind } = specs.tree;
  const folder = path.join(files.root, locateFolder(kind, 'module_utils'), ...name.split('.'));
  return files.inspect(folder) === 'folder' || holdsFile(specs, 'module_utils', name);
}

function hasModuleUtil(specs: CollectionSpecs, name: string): boolean {
  const isInside = (prefix: string): boolean => holdsFile(specs, 'module_utils', prefix);
  return isModuleUtil(specs, name) || listPrefixes(name).some(isInside);
}

/** Dots lead into folders. */
function holdsPlaybook({ tree: { files } }: CollectionSpecs, name: string): boolean {
  const stem = path.join(files.root, 'playbooks', ...name.split('.'));
  return ['.yml', '.yaml'].some((ending) => files.inspect(stem + ending) === 'file');
}

export function isPresent(specs: CollectionSpecs, type: string, name: string): boolean {
  if (type === 'module_utils') return hasModuleUtil(specs, name);
  if (specs.listOffered(type).byName.has(name)) return true;
  if (type === 'role') {
    // Dots lead into folders, where a role may keep roles of its own.
    const { files } = specs.tree;
    return files.inspect(path.join(files.root, 'roles', ...name.split('.'))) === 'folder';
  }
  if (type === 'playbook') return holdsPlaybook(specs, name);
  // A module may be written in any language, and documented in none.
  return type === 'module' && (holdsFile(specs, 'modules', name) || hasAction(specs, name));
}

/** A module util is routed with all that lies in it. */
export function findRouteOf(
  specs: CollectionSpecs,
  type: string,
  name: string,
): PlacedRoute | undefined {
  const find = (kind: string, routed: string): PlacedRoute | undefined =>
    specs.salvageRoutes().get(itemKey({ type: kind, name: routed }));
  if (type === 'module_utils') {
    return listPrefixes(name)
      .map((prefix) => find(type, prefix))
      .find(Boolean);
  }
  // An action's route is plumbing, unless there is no such module.
  const mayBeAction = (): boolean => type === 'module' && !isPresent(specs, type, name);
  return find(type, name) ?? (mayBeAction() ? find('action', name) : undefined);
}
