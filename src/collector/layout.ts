import type { Tree } from '../files/tree.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';

export interface PluginTree {
  files: Tree;
  /** `core` is a checkout of ansible-core, and `builtin` its `ansible` package folder. */
  kind: 'collection' | 'core' | 'builtin';
  /** `namespace.name`, when known. */
  collection?: string | undefined;
}

/** A folder, from the root and with forward slashes, that holds plugins of one type. */
export interface PluginFolder {
  type: string;
  folder: string;
}

/** Code that a changelog entry may name, but that has no documentation of its own. */
const SUPPORT_TYPES = ['action', 'doc_fragments', 'module_utils', 'plugin_utils'];
const EDA_PREFIX = 'eda_';

/** Where a tree keeps `modules`, `action` and the like, from its root. */
export function locateFolder(kind: PluginTree['kind'], name: string): string {
  if (kind === 'collection') return `plugins/${name}`;
  const inPackage = name.startsWith('module') ? name : `plugins/${name}`;
  return kind === 'core' ? `lib/ansible/${inPackage}` : inPackage;
}

function listTypeFolders(kind: PluginTree['kind'], type: string): string[] {
  const name = type === 'module' ? 'modules' : type;
  if (type.startsWith(EDA_PREFIX)) {
    const folder = `extensions/eda/plugins/${type.slice(EDA_PREFIX.length)}`;
    return kind === 'collection' ? [folder, `${folder}s`] : [];
  }
  return [locateFolder(kind, name)];
}

export function pluginFolders(
  kind: PluginTree['kind'],
  types: readonly string[] = [...PLUGIN_TYPES, ...SUPPORT_TYPES],
): PluginFolder[] {
  return types.flatMap((type) => listTypeFolders(kind, type).map((folder) => ({ type, folder })));
}

export function findDocFragmentsFolder(kind: PluginTree['kind']): string {
  return locateFolder(kind, 'doc_fragments');
}

export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === '__pycache__';
}

/** The name of the plugin that a file is code or documentation for. */
export function toPluginName(
  kind: PluginTree['kind'],
  type: string,
  fileName: string,
): string | undefined {
  const stem = /^([^.]+)\.(?:py|ps1|psm1|cs|ya?ml)$/.exec(fileName)?.[1];
  if (stem === '__init__') return undefined;
  // In ansible-core a leading underscore marks a deprecated plugin, and is no part of its name.
  return kind !== 'collection' && PLUGIN_TYPES.includes(type) ? stem?.replace(/^_(?=.)/, '') : stem;
}
