import { getPairs } from '../../../yaml/node.js';
import {
  sectionMeant,
  spellsSection,
  unknownSectionMessage,
} from '../../analysis/section-names.js';
import { classifySection } from '../../analysis/written-sections.js';
import { defineRule, found } from '../../rule-definition.js';

const MISPLACED =
  'this fragment is at the root, which only lists packages; move it into the fragments folder of its package, and remove the one here';

export const unknownSection = defineRule({
  id: 'unknown-section',
  severity: 'error',
  family: 'loss',
  summary: 'The project has no such section.',
  check: {
    fragment: ({ file, root, sections, isAtListingRoot }) =>
      [...getPairs(root)].flatMap(([name, { key }]) => {
        if (classifySection(name, sections)) return [];
        if (isAtListingRoot) return [found(file, key, MISPLACED)];
        const meant = sectionMeant(name, sections);
        // Any other match is a guess, and could publish an entry as its opposite.
        const isSure = meant !== undefined && spellsSection(name, meant) && !key.alias;
        const fix = isSure ? [{ start: key.start, end: key.end, text: meant }] : undefined;
        return [found(file, key, unknownSectionMessage(name, sections, meant), fix)];
      }),
  },
});
