import type { SimpleGitOptions } from 'simple-git';
import type { Environment } from '../base/environment.js';
import { GitFailure } from '../base/failure.js';
import type { GitLocation } from './location.js';
import { findGit } from './program.js';
import type { GitResult } from './result.js';

/** By default simple-git withholds or refuses `GIT_*`, which are the user's own settings here. */
function allowAllOf(env: Environment): Partial<SimpleGitOptions> {
  const names = Object.keys(env);
  return {
    allowEnvironment: names,
    allowConfig: names
      .filter((name) => /^GIT_CONFIG_KEY_/i.test(name))
      .map((name) => env[name] ?? ''),
    unsafe: {
      allowAbbreviatedOptions: true,
      allowUnsafeConfigEnvCount: true,
      // On Windows, the path that PATH leads to mostly holds a space.
      allowUnsafeCustomBinary: true,
    },
  };
}

/**
 * Runs git through simple-git, which is loaded on the first call. It waits 50 ms after a command
 * that printed nothing, so prefer a flag that prints.
 */
export async function runGit(
  // eslint-disable-next-line no-restricted-properties -- a library's caller hands in no variables
  { root, env = process.env }: GitLocation,
  args: readonly string[],
  input = '',
): Promise<GitResult> {
  const { simpleGit } = await import('simple-git');
  let result: GitResult | undefined;
  const git = simpleGit({
    ...allowAllOf(env),
    baseDir: root,
    binary: findGit(env),
    input: () => input,
    // All that a hook prints is wanted, however late it comes.
    completion: { onClose: true, onExit: false },
    // simple-git takes a silent failure for success, so the caller judges the exit code.
    errors(_error, { exitCode, stdOut, stdErr }) {
      const complaint = Buffer.concat(stdErr).toString();
      result = { status: exitCode, output: Buffer.concat(stdOut), complaint };
      return undefined;
    },
  });
  try {
    await git.env({ ...env }).raw([...args]);
  } catch (error) {
    throw new GitFailure(`cannot run git: ${error instanceof Error ? error.message : 'no cause'}`);
  }
  // Node gives a process that did not start a negative code.
  if (!result || (result.status ?? 0) < 0) throw new GitFailure('cannot run git: it did not start');
  return result;
}
