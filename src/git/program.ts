import path from 'node:path';
import { type Environment, readVariable } from '../base/environment.js';
import { FraglogError } from '../base/failure.js';
import { readStats } from '../files/folder.js';
import { explainMissingGit } from './result.js';

/** What to start. Given a bare name, Windows would prefer a git.exe among the project's files. */
export function findGit(
  // eslint-disable-next-line no-restricted-properties -- a library's caller hands in no variables
  env: Environment = process.env,
  platform = process.platform,
): string {
  if (platform !== 'win32') return 'git';
  const program = (readVariable(env, 'PATH', platform) ?? '')
    .replaceAll('"', '')
    .split(';')
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, 'git.exe'))
    .find((file) => readStats(file)?.isFile());
  if (program === undefined) throw new FraglogError(explainMissingGit(platform));
  return program;
}
