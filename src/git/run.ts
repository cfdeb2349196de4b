import { spawnSync } from 'node:child_process';
import { FraglogError, systemCause, systemCode } from '../base/failure.js';

export interface GitResult {
  succeeded: boolean;
  output: Buffer;
  /** What git and its hooks had to say. */
  complaint: string;
}

/**
 * Runs git in the environment as it is, so that the user's settings count and hooks see nothing of
 * ours.
 */
export function runGit(cwd: string, args: readonly string[], input = ''): GitResult {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd,
    input,
    maxBuffer: Infinity,
  });
  if (systemCode(error) === 'ENOENT') {
    throw new FraglogError(
      'git is not installed, or not on the PATH; install it, for example with "apt-get install git"',
    );
  }
  // A git that ends before it has read its input has said why.
  if (error && systemCode(error) !== 'EPIPE') {
    throw new FraglogError(`cannot run git: ${systemCause(error)}`);
  }
  return { succeeded: status === 0, output: stdout, complaint: stderr.toString() };
}

/** The one line that says why git failed. */
export function explainFailure({ complaint }: GitResult): string {
  const lines = complaint.trim().split('\n');
  const line = lines.find((candidate) => /^(?:fatal|error):/.test(candidate)) ?? lines.at(-1);
  return line?.replace(/^(?:fatal|error): /, '') || 'it gave no reason';
}
