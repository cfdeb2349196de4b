import path from 'node:path';
import type { Environment } from '../base/environment.js';
import { findUpward, readStats } from '../files/folder.js';
import { realPath } from '../files/paths.js';

/** Where git runs, and with which variables. */
export interface GitLocation {
  root: string;
  /** Undefined for those of the process. */
  env: Environment | undefined;
}

const PATH_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_CONFIG_GLOBAL', 'GIT_CONFIG_SYSTEM'];

/** Git runs in the project's root, so paths that the user gave from `cwd` are made absolute. */
export function anchorGitPaths(env: Environment, cwd: string): Environment {
  const anchored = PATH_VARIABLES.flatMap((name): [string, string][] => {
    const value = env[name];
    return value ? [[name, path.resolve(cwd, value)]] : [];
  });
  return anchored.length === 0 ? env : { ...env, ...Object.fromEntries(anchored) };
}

/** False where git would find none, which spares starting it. A bare repository has only `HEAD`. */
export function mayBeInRepository({ root, env }: GitLocation): boolean {
  if (!env || env.GIT_DIR || !readStats(root)) return true;
  return findUpward(realPath(root), ['.git', 'HEAD']) !== undefined;
}
