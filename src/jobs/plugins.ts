import path from 'node:path';
import { collectNearestPlugins } from '../ansible/nearest-plugins.js';
import type { PluginInfo } from '../api/options.js';
import { unlessFailed } from '../base/attempt.js';
import type { Problem } from '../base/problem.js';
import { readStats } from '../files/folder.js';
import { openProject } from '../loader/open-project.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import type { ProjectOptions } from '../project/options.js';
import { Grader } from '../validator/grade.js';

/** Needs no config: the nearest collection or ansible-core checkout serves. */
export function listPlugins({ cwd = '.', strict }: Pick<ProjectOptions, 'cwd' | 'strict'>): {
  plugins: PluginInfo[];
  warnings: Problem[];
} {
  const { plugins, problems, root } = collectNearestPlugins(cwd);
  const project =
    readStats(path.join(root, CONFIG_PATH)) && unlessFailed(() => openProject({ cwd: root }));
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
