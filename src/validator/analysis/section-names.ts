import { excerpt } from '../../base/text.js';
import { dropQualifiers } from '../../model/changes.js';
import { nameAddSection, OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import { findFamiliarSection, findSynonym } from '../../model/section-meanings.js';
import type { Sections } from '../../model/sections.js';
import { nearest, normalized } from '../spelling.js';

/** In a shorter word, one other letter often makes another word. */
const SHORTEST_MISSPELT_WORD = 5;
const ADD_SECTIONS = [...PLUGIN_TYPES, ...OBJECT_TYPES].map(nameAddSection);

export function sectionNames({ titles, summary, trivial }: Sections): string[] {
  return [...new Set([summary, ...titles.keys(), ...(trivial === undefined ? [] : [trivial])])];
}

/** The section that a wrong name most likely stands for. */
export function sectionMeant(name: string, sections: Sections): string | undefined {
  const names = sectionNames(sections);
  const word = normalized(name);
  if (word.startsWith('add_')) {
    const type = word.replace(/^add_(?:plugins?_|objects?_)?/, '');
    return (
      ADD_SECTIONS.find((section) =>
        [type, type.replace(/s$/, '')].includes(dropQualifiers(section)),
      ) ?? nearest(name, ADD_SECTIONS, 2)
    );
  }
  return (
    names.find((section) => normalized(section) === word) ??
    findSynonym(word, names) ??
    findFamiliarSection(name, sections.titles) ??
    nearest(name, names)
  );
}

function wayOut(name: string, sections: Sections): string {
  const word = normalized(name);
  if (word.startsWith('add_')) {
    return `use "add plugin.TYPE" with one of ${PLUGIN_TYPES.join(', ')}, or "add object.role" or "add object.playbook"`;
  }
  if (/^new_.*(?:module|plugin|role|component)/.test(word)) {
    return 'new modules and plugins are announced by their version_added, or by an "add plugin.TYPE" section';
  }
  // Moving words to the trivial section unpublishes them, so that is a hint and never a fix.
  if (/^(?:doc|test|ci$|chore|trivial)/.test(word)) {
    return sections.trivial
      ? `use "${sections.trivial}" for a change that does not affect users`
      : 'in this project, a change that does not affect users needs no fragment';
  }
  return `use one of ${sectionNames(sections).join(', ')}`;
}

export function unknownSectionMessage(
  name: string,
  sections: Sections,
  meant = sectionMeant(name, sections),
): string {
  return `unknown section ${excerpt(name)}; ${meant ? `did you mean "${meant}"?` : wayOut(name, sections)}`;
}

/**
 * Whether a name is the section's own words: in another case or number, cut short, or with one slip
 * in a long word.
 */
export function spellsSection(name: string, section: string): boolean {
  const toWords = (text: string): string[] =>
    normalized(text)
      .replace(/^add_(?:plugins?_|objects?_)?/, '')
      .split('_')
      .map((word) => word.replace(/(?<=x)es$|s$/, ''));
  const given = toWords(name);
  const wanted = toWords(section);
  if (given.join('') === wanted.join('') || (given.length === 1 && given[0] === wanted[0])) {
    return true;
  }
  const isSlip = nearest(name, [section], 1) !== undefined;
  return (
    isSlip && given.every((word) => wanted.includes(word) || word.length >= SHORTEST_MISSPELT_WORD)
  );
}
