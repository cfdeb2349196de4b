import type { Level } from './levels.js';
import type { PortingPlace } from './sections.js';

/** A kind of change, under the names that tools and people give it. */
export interface SectionMeaning {
  /** In lower case, with `_` between the words. */
  names: string[];
  level: Level;
  place?: PortingPlace;
  /** The first name of the kind that serves where a project has no section for this one. */
  fallback?: string;
  /** The summary and the trivial section, which list no changes. */
  isReserved?: boolean;
}

function define(names: string, level: Level, more: Partial<SectionMeaning> = {}): SectionMeaning {
  return { names: names.split(' '), level, ...more };
}

const MEANINGS = [
  define(
    'breaking breaking_changes breaking_change incompatible_changes backwards_incompatible incompatible upgrade upgrade_notes ' +
      'porting_guide major major_changes major_feature major_features',
    'major',
    { place: 'breaking_changes', fallback: 'changed' },
  ),
  define('removed removed_features removal removals deprecations_and_removals', 'major', {
    place: 'removed_features',
    fallback: 'breaking',
  }),
  define(
    'deprecated deprecated_features deprecation deprecations deprecation_notes ' +
      'deprecations_and_removals deprecated_changes',
    'minor',
    { place: 'deprecated_features', fallback: 'changed' },
  ),
  define(
    'added add feature features feat new new_features minor_changes minor enhancement enhancements ' +
      'new_feature minor_feature minor_features minor_update minor_updates added_functionality',
    'minor',
  ),
  define('changed change changes improvement improvements perf performance', 'minor', {
    fallback: 'added',
  }),
  define('security security_fixes security_issues security_fix', 'patch', { fallback: 'fixed' }),
  define(
    'fixed fix fixes bugfixes bugfix bug_fixes bug_fix bug bugs patch patch_changes ' +
      'hotfix minor_fix minor_fixes minor_bugfix minor_bugfixes',
    'patch',
  ),
  define('known_issues issues known_bugs', 'patch', { place: 'known_issues' }),
  define('documentation doc docs improved_documentation', 'patch'),
  define('release_summary summary prelude release_notes', 'patch', { isReserved: true }),
  define('trivial trivial_change trivial_changes', 'patch', { isReserved: true }),
];

/** Without emoji and marks. */
export function toSectionName(title: string): string {
  return (
    title
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu)
      ?.join('_') ?? ''
  );
}

export function findMeaning(...names: string[]): SectionMeaning | undefined {
  return names
    .map((name) => MEANINGS.find((meaning) => meaning.names.includes(toSectionName(name))))
    .find((meaning) => meaning && !meaning.isReserved);
}

/** Words that say what a section holds only when they stand alone. */
const VAGUE_WORD = /^(?:changes?|major|minor|patch|new|add|issues|upgrade|improvements?)$/;

/** As `findMeaning`, else by the first telling word of a title, as in "Feature enhancements". */
export function guessMeaning(...names: string[]): SectionMeaning | undefined {
  const words = names.flatMap((name) =>
    toSectionName(name)
      .replace(/(?:^|_)(?:non|not?)_[^_]+/g, '')
      .split('_'),
  );
  return findMeaning(...names) ?? findMeaning(...words.filter((word) => !VAGUE_WORD.test(word)));
}

/** "Breaking" says what it asks for. "Removed" or "Major features" only suggests it. */
export function isCalledBreaking({ name, title }: { name: string; title: string }): boolean {
  return /(?<!non.?)breaking|incompatible/i.test(`${name} ${title}`);
}

const BREAKING_MARK =
  /^(?:[^\n:]{1,40}: )?[^\w\n]{0,8}_{0,2}breaking(?:[ -]changes?)?[:\]*_)!\\]|(?:\*\*|[[(])breaking(?: changes?)?:?(?:\*\*|\\?[\])])/i;

/** As in `**BREAKING:** …`, where a changelog has no heading for such changes. */
export function isMarkedBreaking(entry: string): boolean {
  return BREAKING_MARK.test(entry);
}

/** The section that means the same as a name. `major` is nearer to `major_changes` than to `breaking`. */
export function findSynonym(name: string, sections: readonly string[]): string | undefined {
  const word = toSectionName(name);
  const synonyms = MEANINGS.find(({ names }) => names.includes(word))?.names ?? [];
  const present = synonyms.filter((synonym) => sections.includes(synonym));
  return present.find((section) => section.split('_')[0] === word.split('_')[0]) ?? present[0];
}

/** The section of a project that a name stands for: by its name, its title, or its meaning. */
export function findFamiliarSection(
  name: string,
  titles: ReadonlyMap<string, string>,
): string | undefined {
  const findNamed = (word: string): string | undefined =>
    [...titles.keys()].find((section) => toSectionName(section) === word) ??
    [...titles].find(([, title]) => toSectionName(title) === word)?.[0];
  const named = titles.has(name) ? name : findNamed(toSectionName(name) || name);
  if (named !== undefined) return named;
  const meaning = findMeaning(name);
  for (let kind = meaning; kind; kind = findMeaning(kind.fallback ?? '')) {
    const section = kind.names.map(findNamed).find(Boolean);
    if (section !== undefined) return section;
  }
  const [only, another] = titles.keys();
  return meaning && another === undefined ? only : undefined;
}
