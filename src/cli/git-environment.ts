import path from 'node:path';

const PATH_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_CONFIG_GLOBAL', 'GIT_CONFIG_SYSTEM'];

/**
 * Git runs in the project's root, so paths that the user gave from another folder must not depend
 * on it.
 */
export function anchorGitPaths(): void {
  const { env } = process;
  for (const name of PATH_VARIABLES) {
    const value = env[name];
    if (value) env[name] = path.resolve(value);
  }
}
