import path from 'node:path';
import { collectPlugins } from '../collector/collect.js';
import { FraglogError } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import { Folder, readStats } from '../files/folder.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { COLLECTION_MANIFESTS, MANIFEST_KINDS } from '../ansible/manifests/galaxy.js';
import { readManifest } from '../project/manifests/manifest.js';
import type { ProjectOptions } from '../project/options.js';
import { findUpward, kindOfFolder, openProject } from '../project/project.js';
import { Grader } from '../validator/grade.js';
import { passOverFailure } from '../base/attempt.js';
import type { PluginInfo } from './shared/types.js';
import { joinCollectionName } from '../project/workspace.js';

/** Needs no config: the nearest collection or ansible-core checkout serves. */
export async function listPlugins({
  cwd = '.',
  strict,
}: Pick<ProjectOptions, 'cwd' | 'strict'>): Promise<{
  plugins: PluginInfo[];
  warnings: Problem[];
}> {
  const root = findUpward(cwd, [...COLLECTION_MANIFESTS, 'lib/ansible', CONFIG_PATH]);
  if (root === undefined) {
    throw new FraglogError(
      `there is no galaxy.yml, MANIFEST.json or lib/ansible in ${path.resolve(cwd)} or above it; go to a collection`,
    );
  }
  const kind = kindOfFolder(root) ?? 'collection';
  const collection =
    kind === 'core'
      ? undefined
      : joinCollectionName(readManifest(new Folder(root), MANIFEST_KINDS[kind]));
  const { plugins, problems } = collectPlugins({ root, kind, collection });
  const project =
    readStats(path.join(root, CONFIG_PATH)) &&
    (await openProject({ cwd: root }).catch(passOverFailure));
  return {
    plugins: plugins.map(({ type, name, namespace, description, versionAdded }) => ({
      type,
      name,
      namespace,
      description,
      version_added: versionAdded,
    })),
    warnings: new Grader(project, { strict }).pass(problems),
  };
}
