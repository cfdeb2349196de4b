import type { Repository } from './repository.js';

/** The day on which each tag was made, as YYYY-MM-DD. For a lightweight one it is its commit's. */
export function readTagDates(repository: Repository): Map<string, string> {
  const format = '--format=%(creatordate:short) %(refname:strip=2)';
  const listing = repository.run('for-each-ref', format, 'refs/tags');
  return new Map(
    Array.from(listing.matchAll(/^(\S+) (.+)$/gm), ([, day = '', tag = '']) => [tag, day]),
  );
}
