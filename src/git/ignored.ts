import path from 'node:path';
import { relativePath } from '../files/paths.js';
import type { Repository } from './repository.js';
import { runGitSync } from './run-sync.js';

/** Git refuses them all for one file in a submodule or behind a link, which it cannot ignore. */
function checkIgnore(repository: Repository, names: readonly string[]): string[] {
  const input = names.map((name) => `./${name}\0`).join('');
  const result = runGitSync(repository, ['check-ignore', '-z', '--stdin'], input);
  if (result.status === 0 || result.status === 1) {
    return result.output.toString().split('\0').slice(0, -1);
  }
  // A git that refuses the root too has failed.
  repository.ask('check-ignore', '.');
  if (names.length === 1) return [];
  const half = names.length >> 1;
  return [names.slice(0, half), names.slice(half)].flatMap((some) => checkIgnore(repository, some));
}

/** Those of these files that git ignores. */
export function listIgnored(repository: Repository, files: readonly string[]): Set<string> {
  const { root } = repository;
  const ignored = checkIgnore(
    repository,
    files.map((file) => relativePath(root, file)),
  );
  return new Set(ignored.map((name) => path.join(root, name)));
}
