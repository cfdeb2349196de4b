import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { relativePath } from '../files/paths.js';
import type { GitLocation } from './location.js';
import { runGitSync } from './run-sync.js';

/** Those of these files that git ignores; none where there is no git or no repository. */
export function listIgnored(location: GitLocation, files: readonly string[]): Set<string> {
  if (files.length === 0) return new Set();
  const { root } = location;
  const names = files.map((file) => `./${relativePath(root, file)}\0`).join('');
  const result = unlessFailed(() => runGitSync(location, ['check-ignore', '-z', '--stdin'], names));
  const ignored = result?.output.toString().split('\0').slice(0, -1) ?? [];
  return new Set(ignored.map((name) => path.join(root, name)));
}
