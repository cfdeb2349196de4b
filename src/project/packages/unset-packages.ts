import { unlessFailed } from '../../base/attempt.js';
import { relativePath } from '../../files/paths.js';
import { CONFIG_PATH } from '../config/config-file.js';
import type { Project } from '../project.js';
import { makeFolderTest } from './folders.js';
import { makeNestedFinder } from './nested.js';
import type { Package } from './package.js';
import { findWorkspacePackages } from './workspaces.js';

/** The packages of a root's workspace that have no config, and lie in no package that has one. */
export function listUnsetPackages({ root, tree }: Project): Package[] {
  const findNested = makeNestedFinder(tree);
  return (unlessFailed(() => findWorkspacePackages(root)) ?? []).filter(
    ({ folder, manifest }) =>
      folder !== root && findNested(relativePath(root, manifest.path)) === undefined,
  );
}

export function explainUnsetPackage({ root, config }: Project, { name, folder }: Package): string {
  const relative = relativePath(root, folder);
  const listing = makeFolderTest(config.packages)(relative)
    ? ''
    : `, and add that folder to "packages" in ${CONFIG_PATH} at the root`;
  return `${name} has no changelog; run "fraglog init" in ${relative}${listing}`;
}
