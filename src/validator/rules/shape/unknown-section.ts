import { getPairs } from '../../../yaml/node.js';
import {
  sectionMeant,
  spellsSection,
  unknownSectionMessage,
} from '../../analysis/section-names.js';
import { classifySection } from '../../analysis/written-sections.js';
import { defineRule, found } from '../../rule-definition.js';

export const unknownSection = defineRule({
  id: 'unknown-section',
  severity: 'error',
  family: 'loss',
  summary: 'The project has no such section.',
  check: {
    fragment: ({ file, root, sections }) =>
      [...getPairs(root)].flatMap(([name, { key }]) => {
        if (classifySection(name, sections)) return [];
        const meant = sectionMeant(name, sections);
        // Any other match is a guess, and could publish an entry as its opposite.
        const isSure = meant !== undefined && spellsSection(name, meant) && !key.alias;
        const fix = isSure ? [{ start: key.start, end: key.end, text: meant }] : undefined;
        return [found(file, key, unknownSectionMessage(name, sections, meant), fix)];
      }),
  },
});
