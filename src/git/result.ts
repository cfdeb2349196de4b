import { GitFailure } from '../base/failure.js';

export interface GitResult {
  /** Null where a signal ended git. */
  status: number | null;
  output: Buffer;
  /** What git and its hooks had to say. */
  complaint: string;
}

/** The one line that says why git failed. */
export function explainFailure({ complaint }: GitResult): string {
  const lines = complaint.trim().split('\n');
  const line = lines.find((candidate) => /^(?:fatal|error):/.test(candidate)) ?? lines.at(-1);
  return line?.replace(/^(?:fatal|error): /, '') || 'it gave no reason';
}

const INSTALL_COMMANDS: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'winget install Git.Git',
  darwin: 'xcode-select --install',
  linux: 'apt-get install git',
};

export function explainMissingGit(platform = process.platform): string {
  const command = INSTALL_COMMANDS[platform];
  const example = command ? `, for example with "${command}"` : '';
  return `git is not installed, or not on the PATH; install it${example}`;
}

export function toGitFailure(command: string | undefined, result: GitResult): GitFailure {
  const wayOut = /promisor|could not fetch/.test(result.complaint)
    ? 'this is a partial clone, so make its origin reachable, or clone it again without --filter'
    : 'see what "git fsck" says, or clone the repository again';
  return new GitFailure(`git ${command} failed: ${explainFailure(result)}; ${wayOut}`);
}
