import path from 'node:path';
import { salvageFile } from '../base/problem.js';
import type { Tree } from '../files/tree.js';
import type { Documentation } from './documentation.js';
import type { FolderListing } from './listing.js';
import { jinjaNames } from './python/jinja-names.js';
import { readPython } from './python/read-python.js';
import type { VersionTest } from './read-documentation.js';

type JinjaType = 'filter' | 'test';

/**
 * Tells whether any Python file of a folder may return a name. It does if one of them computes its
 * names.
 */
function offerTest(
  project: Tree,
  type: JinjaType,
  { folder, files }: FolderListing,
): (name: string) => boolean {
  const sources = files
    .filter(({ name }) => name.endsWith('.py'))
    .map(({ name }) => readPython(project, path.join(project.root, folder, name)))
    .map((file) => salvageFile(file)?.text ?? '');
  const spelledOut = new Set(
    sources.flatMap((source) => source.match(/(?<=['"])\w+(?=['"] *:)/g) ?? []),
  );
  let returned: string[][] | undefined;
  return (name) => {
    if (spelledOut.has(name)) return true;
    returned ??= sources
      .filter((source) => source.includes(`def ${type}s`))
      .map((source) => jinjaNames(source, type));
    return returned.some((names) => names.length === 0 || names.includes(name));
  };
}

/**
 * Filters and tests are named by the code, not by their files. Turns a folder's documentation by
 * file name into its documentation by plugin name: a YAML file serves the plugin that it is named
 * for, a Python file all that it returns.
 */
export function jinjaPlugins(
  project: Tree,
  type: JinjaType,
  listing: FolderListing,
  byFile: Map<string, Documentation>,
  isWanted: VersionTest = () => true,
): Map<string, Documentation> {
  const aliases = new Set(
    listing.files.filter((file) => file.isSymbolicLink()).map(({ name }) => path.parse(name).name),
  );
  const plugins = new Map<string, Documentation>();
  let isOffered: ((name: string) => boolean) | undefined;
  for (const [fileName, documentation] of byFile) {
    if (!isWanted(documentation.versionAdded)) continue;
    if (!documentation.file.path.endsWith('.py')) {
      isOffered ??= offerTest(project, type, listing);
      if (isOffered(fileName)) plugins.set(fileName, documentation);
      continue;
    }
    const returned = jinjaNames(documentation.file.text, type);
    for (const name of returned.length > 0 ? returned : [fileName]) {
      if (name === fileName || !(byFile.has(name) || aliases.has(name))) {
        plugins.set(name, documentation);
      }
    }
  }
  return plugins;
}
