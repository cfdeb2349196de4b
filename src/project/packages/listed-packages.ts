import path from 'node:path';
import { orFail } from '../../base/failure.js';
import { Folder } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { getItems, getText, getValue } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { CONFIG_PATH, configFailure, placeOfSetting } from '../config/config-file.js';
import { confinedPath, type Project } from '../project.js';
import { cleanPattern, findFolders, isGlob, listFoldersUpward, makeFolderTest } from './folders.js';

/**
 * The roots of the packages that a config lists: absolute and sorted. A glob passes over the
 * folders that have no config. A folder that is named must have one.
 */
export function listPackageRoots(project: Project): string[] {
  const { tree, config } = project;
  const { source, packages } = config;
  const items = getItems(getValue(source.root, 'fraglog', 'packages'));
  const setting = placeOfSetting(source, 'fraglog', 'packages');
  for (const [index, pattern] of packages.entries()) {
    if (pattern.startsWith('!')) continue;
    const place = items[index] ?? setting;
    if (path.isAbsolute(pattern)) {
      throw configFailure(source, place, `"${pattern}" is absolute; write it from the root`);
    }
    const folder = confinedPath(project, cleanPattern(pattern), place);
    if (isGlob(pattern) || tree.inspect(path.join(folder, CONFIG_PATH)) === 'file') continue;
    const message = tree.inspect(folder)
      ? `the package "${pattern}" has no ${CONFIG_PATH}; run "fraglog init" there, or take it off this list`
      : `there is no folder "${pattern}"; fix the path, or take it off this list`;
    throw configFailure(source, place, message);
  }
  const roots = findFolders(tree, packages, CONFIG_PATH);
  if (roots.length > 0 || packages.length === 0) return roots;
  const message = `none of these folders has a ${CONFIG_PATH}; fix the list, or run "fraglog init" in each package`;
  throw configFailure(source, setting, message);
}

/** The nearest root above a folder whose config lists it as a package. */
export function findListingRoot(folder: string): string | undefined {
  return listFoldersUpward(folder)
    .slice(1)
    .find((root) => {
      const file = orFail(new Folder(root).read(path.join(root, CONFIG_PATH)), 'the config');
      const settings = file && orFail(parseYaml(file), 'the config');
      const items = getItems(getValue(settings, 'fraglog', 'packages'));
      const isListed = makeFolderTest(items.flatMap((item) => getText(item) ?? []));
      return isListed(relativePath(root, folder));
    });
}
