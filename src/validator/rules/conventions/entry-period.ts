import { findLastCharacter } from '../../prose.js';
import { defineRule, foundInText } from '../../rule-definition.js';

export const entryPeriod = defineRule({
  id: 'entry-period',
  severity: 'warning',
  family: 'convention',
  summary: 'The entry does not end with a period.',
  check: {
    text(text) {
      const entry = text.node.text.trimEnd();
      const endsInProse = (text.parsed.blocks.at(-1)?.kind ?? 'paragraph') === 'paragraph';
      if (text.role !== 'entry' || entry.endsWith('.') || !endsInProse) return [];
      const isMisplaced = /\.\s+\([^()]*\)$/.test(entry.slice(-500));
      const wayOut = isMisplaced ? 'move it after the closing parenthesis' : 'add one';
      return [foundInText(text, findLastCharacter(text), `an entry ends with a period; ${wayOut}`)];
    },
  },
});
