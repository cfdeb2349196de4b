import path from 'node:path';
import { isWithin, realPath } from '../files/paths.js';

/**
 * In a container the workspace belongs to another user, and actions/checkout marks it safe only for
 * itself. This does so for the git that the Action runs, after any settings in the environment.
 */
export function trustCheckout(workspace: string, repositoryTop: string): void {
  const top = realPath(repositoryTop);
  if (!isWithin(realPath(workspace), top)) return;
  const { env } = process;
  const count = Number(env.GIT_CONFIG_COUNT ?? 0);
  // Git has its own words for a count that is none.
  if (!Number.isInteger(count) || count < 0) return;
  env[`GIT_CONFIG_KEY_${count}`] = 'safe.directory';
  env[`GIT_CONFIG_VALUE_${count}`] = top.replaceAll(path.sep, '/');
  env.GIT_CONFIG_COUNT = String(count + 1);
}
