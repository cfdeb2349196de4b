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
}

function define(names: string, level: Level, more: Partial<SectionMeaning> = {}): SectionMeaning {
  return { names: names.split(' '), level, ...more };
}

const MEANINGS = [
  define(
    'breaking breaking_changes breaking_change incompatible_changes backwards_incompatible upgrade upgrade_notes major major_changes',
    'major',
    { place: 'breaking_changes', fallback: 'changed' },
  ),
  define('removed removed_features removal removals deprecations_and_removals', 'major', {
    place: 'removed_features',
    fallback: 'breaking',
  }),
  define(
    'deprecated deprecated_features deprecation deprecations deprecation_notes deprecations_and_removals',
    'minor',
    { place: 'deprecated_features', fallback: 'changed' },
  ),
  define(
    'added add feature features feat new new_features minor_changes minor enhancement enhancements',
    'minor',
  ),
  define('changed change changes improvement improvements perf performance', 'minor', {
    fallback: 'added',
  }),
  define('security security_fixes security_issues', 'patch', { fallback: 'fixed' }),
  define('fixed fix fixes bugfixes bugfix bug_fixes bug_fix bug bugs patch patch_changes', 'patch'),
  define('known_issues issues', 'patch', { place: 'known_issues' }),
  define('documentation doc docs improved_documentation', 'patch'),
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
    .find(Boolean);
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
