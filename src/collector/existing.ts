import path from 'node:path';
import { isProblem } from '../base/problem.js';
import { itemKey } from '../model/changes.js';
import { pluginFolders, type PluginTree } from './layout.js';
import { listTree } from './listing.js';
import { listPluginNames } from './names.js';
import { jinjaNames } from './python/jinja-names.js';
import { readPython } from './python/read-python.js';

/**
 * The key of everything that the tree holds, documented or not: by file name, and filters and tests
 * by their code.
 */
export function existingKeys(tree: PluginTree): Set<string> {
  const project = tree.files;
  const byFile = [...listPluginNames(tree)].flatMap(([name, types]) =>
    [...types].map((type) => ({ type, name })),
  );
  const byCode = (['filter', 'test'] as const).flatMap((type) =>
    pluginFolders(tree.kind, [type])
      .flatMap(({ folder }) => listTree(project, folder))
      .flatMap(({ folder, files }) =>
        files
          .filter(({ name }) => name.endsWith('.py'))
          .map(({ name }) => path.join(project.root, folder, name)),
      )
      .map((file) => readPython(project, file))
      .flatMap((file) => (file && !isProblem(file) ? jinjaNames(file.text, type) : []))
      .map((name) => ({ type, name })),
  );
  return new Set([...byFile, ...byCode].map(itemKey));
}
