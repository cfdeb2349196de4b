import path from 'node:path';
import { byCodePoint, groupBy } from '../base/order.js';
import { isProblem, type Problem } from '../base/problem.js';
import { mapWithProgress } from '../base/progress.js';
import type { Tree } from '../files/tree.js';
import type { Offering } from '../model/offering.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';
import { DocFragments } from './doc-fragments.js';
import type { Deprecation, Documentation } from './documentation.js';
import { listDocumentedFiles } from './documented-files.js';
import { jinjaPlugins } from './jinja-plugins.js';
import { pluginFolders, type PluginTree, toPluginName } from './layout.js';
import { type FolderListing, listTree, listVisibleEntries } from './listing.js';
import {
  readPythonDocumentation,
  readYamlDocumentation,
  type VersionTest,
} from './read-documentation.js';
import { unreadable } from './unreadable.js';

/**
 * A plugin or a role. Only a module has a namespace; others carry their folders in a dotted name.
 */
export interface Plugin extends Omit<Offering, 'toNewItem' | 'listFormerNames'> {
  deprecated?: Deprecation;
}

/** A plugin as its own files describe it. */
interface Found {
  type: string;
  parents: string[];
  name: string;
  documentation: Documentation;
}

/**
 * Which plugins are wanted, so that the others cost as little as can be. Some of those may be
 * returned all the same.
 */
export interface PluginSelection {
  /** By the short name that a plugin's files give it. Its files are not opened. */
  byName?: (type: string, name: string) => boolean;
  /** By version_added; one that has none is not wanted. Its documentation is not parsed. */
  byVersion?: (versionAdded: string) => boolean;
}

/** A selection as it applies to a plugin's own files, before anything is inherited. */
interface Filter {
  byName: PluginSelection['byName'];
  byVersion: VersionTest | undefined;
}

function buildFilter({ byName, byVersion }: PluginSelection, fragments: DocFragments): Filter {
  if (!byVersion) return { byName, byVersion };
  const verdicts = new Map<string | undefined, boolean>();
  const verdictOn = (own: string | undefined): boolean =>
    own === undefined ? fragments.offeredVersions().some(byVersion) : byVersion(own);
  const judge = (own: string | undefined): boolean => {
    const verdict = verdicts.get(own) ?? verdictOn(own);
    verdicts.set(own, verdict);
    return verdict;
  };
  return { byName, byVersion: judge };
}

export const ROLE_FILES = ['argument_specs', 'main'].flatMap((stem) =>
  ['yml', 'yaml', 'json'].map((extension) => `${stem}.${extension}`),
);

/** Reads one plugin's files, given in order of precedence, until one documents it. */
function firstDocumentation(
  names: string[],
  read: (name: string) => Documentation | Problem | undefined,
  problems: Problem[],
): Documentation | undefined {
  for (const name of names) {
    const result = read(name);
    if (isProblem(result)) problems.push(unreadable(result));
    else if (result) return result;
  }
  return undefined;
}

function readFolderPlugins(
  project: Tree,
  kind: PluginTree['kind'],
  type: string,
  listing: FolderListing,
  only: Filter,
  problems: Problem[],
): Found[] {
  const { folder, parents, files } = listing;
  const isNamedByCode = type === 'filter' || type === 'test';
  const prefix = path.join(project.root, folder, path.sep);
  const read = (name: string): Documentation | Problem | undefined =>
    name.endsWith('.py')
      ? readPythonDocumentation(project, prefix + name, isNamedByCode ? undefined : only.byVersion)
      : readYamlDocumentation(project, prefix + name, 'DOCUMENTATION');
  const sources = listDocumentedFiles(type, files);
  const documented = new Map<string, Documentation>();
  groupBy(sources, (source) => toPluginName(kind, type, source)).forEach((names, name) => {
    if (name === undefined || only.byName?.(type, name) === false) return;
    const documentation = firstDocumentation(names, read, problems);
    if (documentation) documented.set(name, documentation);
  });
  const named = isNamedByCode
    ? jinjaPlugins(project, type, listing, documented, only.byVersion)
    : documented;
  return Array.from(named, ([name, documentation]) => ({ type, parents, name, documentation }));
}

function readRoles(project: Tree, only: Filter, problems: Problem[]): Found[] {
  const read = (file: string): Documentation | Problem | undefined =>
    readYamlDocumentation(project, path.join(project.root, file), 'argument_specs', 'main');
  return listVisibleEntries(project, 'roles', problems).flatMap((role) => {
    const files = ROLE_FILES.map((name) => `roles/${role.name}/meta/${name}`);
    const documentation =
      role.isDirectory() &&
      only.byName?.('role', role.name) !== false &&
      firstDocumentation(files, read, problems);
    return documentation ? [{ type: 'role', parents: [], name: role.name, documentation }] : [];
  });
}

function completePlugin(
  { type, parents, name, documentation }: Found,
  fragments: DocFragments,
): Plugin {
  const { description = null, versionAdded = null, deprecated } = fragments.complete(documentation);
  const isModule = type === 'module';
  const plugin: Plugin = {
    type,
    name: isModule ? name : [...parents, name].join('.'),
    namespace: isModule ? parents.join('.') : null,
    description,
    versionAdded,
    file: documentation.file,
    range: documentation.range,
  };
  return deprecated ? { ...plugin, deprecated } : plugin;
}

function byIdentity(a: Plugin, b: Plugin): number {
  return (
    byCodePoint(a.type, b.type) ||
    byCodePoint(a.name, b.name) ||
    byCodePoint(a.namespace ?? '', b.namespace ?? '')
  );
}

/** Every documented plugin and role, by type, name and namespace. Nothing is run. */
export function collectPlugins(
  tree: PluginTree,
  selection: PluginSelection = {},
): { plugins: Plugin[]; problems: Problem[] } {
  const project = tree.files;
  const problems: Problem[] = [];
  const fragments = new DocFragments(tree, problems);
  const only = buildFilter(selection, fragments);
  const found = mapWithProgress(
    'Reading plugins, by type',
    pluginFolders(tree.kind, PLUGIN_TYPES),
    ({ type, folder }) =>
      listTree(project, folder, problems).flatMap((listing) =>
        readFolderPlugins(project, tree.kind, type, listing, only, problems),
      ),
  );
  const roles = tree.kind === 'collection' ? readRoles(project, only, problems) : [];
  const plugins = found
    .flat()
    .concat(roles)
    .map((plugin) => completePlugin(plugin, fragments));
  return { plugins: plugins.sort(byIdentity), problems };
}
