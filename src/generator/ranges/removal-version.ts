import { comparableVersion } from '../../model/offering.js';
import type { VersionScheme } from '../../model/version-scheme.js';

const SENTENCE_END = /[.;!?] /;
/** From here on, a sentence says what is to happen. */
const PROMISE = /\b(?:will|should|shall|to be|removal|scheduled|slated)\b/;
/** The words before a version that leave it the project's own, and not Python's or a server's. */
const FILLER = '(?:(?:the|this|a|next|major|collection|version|release|of|own) )*';
const DEADLINE = new RegExp(
  `\\b(?:in|from|with|for|by|at) ${FILLER}\\(?v?(\\d+(?:\\.\\d+){1,2})(?!\\.?\\d| of (?!th(?:is|e) collection|own))`,
  'g',
);
const NEXT_MAJOR = /\bnext major (?:release|version)\b(?! of (?!th(?:is|e) collection|own))/;

/**
 * The versions at which a deprecation says that it takes effect. `names` are what the project calls
 * itself, and `since` is the release of the entry. Words that leave doubt give none.
 */
export function findRemovalVersions(
  text: string,
  since: string,
  names: readonly string[],
  versions: VersionScheme,
): string[] {
  const plain = text.toLowerCase().replace(/[`\\]/g, '').replace(/\s+/g, ' ');
  const words = names.reduce(
    (all, name) => all.replaceAll(` ${name.toLowerCase()} `, ' own '),
    plain,
  );
  return words.split(SENTENCE_END).flatMap((sentence) => {
    const start = sentence.search(PROMISE);
    if (start < 0) return [];
    const promise = sentence.slice(start);
    const stated = [...promise.matchAll(DEADLINE)]
      .flatMap(([, number]) => comparableVersion(number, versions) ?? [])
      .filter((version) => versions.compare(version, since) >= 0);
    if (stated.length > 0 || !NEXT_MAJOR.test(promise)) return stated;
    const [major] = versions.parts(since).numbers;
    return comparableVersion(String(major + 1), versions) ?? [];
  });
}
