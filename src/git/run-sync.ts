// The one place that runs git without simple-git, and only to read. Rules, templates and `Tree` ask
// for a tag or a file in the middle of synchronous work, and most runs never ask. simple-git has no
// synchronous call, so each such question would have to be put in advance, by every run.
import { spawnSync } from 'node:child_process';
import { FraglogError, GitFailure, systemCause, systemCode } from '../base/failure.js';
import type { GitLocation } from './location.js';
import { findGit } from './program.js';
import { explainMissingGit, type GitResult } from './result.js';

/** Git is stopped once it has printed more than `maxBytes`. */
export function runGitSync(
  { root, env }: GitLocation,
  args: readonly string[],
  input = '',
  maxBytes = Infinity,
): GitResult {
  const { status, stdout, stderr, error } = spawnSync(findGit(env), args, {
    cwd: root,
    env,
    input,
    maxBuffer: maxBytes,
  });
  if (systemCode(error) === 'ENOENT') {
    throw new FraglogError(explainMissingGit());
  }
  if (systemCode(error) === 'ENOBUFS') return { status: null, output: stdout, complaint: '' };
  // A git that ends before it has read its input has said why.
  if (error && systemCode(error) !== 'EPIPE') {
    throw new GitFailure(`cannot run git: ${systemCause(error)}`);
  }
  return { status, output: stdout, complaint: stderr.toString() };
}
