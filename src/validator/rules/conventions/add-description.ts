import { isCommonWord } from '../../analysis/common-words.js';
import { findLastCharacter } from '../../prose.js';
import { defineRule, type Finding, foundInText } from '../../rule-definition.js';
import { mayBeName } from './entry-case.js';
import { dropFullStop, endsInFullStop } from './entry-ending.js';

export const LOWER_CASE_START = /^[a-z]+(?=[ ,]|\.?$)/;
export const FINAL_PERIOD = /(?<!\.|\betc)\.$/;

export const addDescription = defineRule({
  id: 'add-description',
  severity: 'warning',
  family: 'convention',
  summary: 'The description of a new item starts in lower case, or ends with a period.',
  check: {
    text(text) {
      if (text.role !== 'description') return [];
      const description = text.node.text.trimEnd();
      const findings: Finding[] = [];
      const word = LOWER_CASE_START.exec(description)?.[0];
      if (word !== undefined) {
        const message = 'the description of a new item should start in upper case';
        const capital = { start: 0, end: 1, text: word.charAt(0).toUpperCase() };
        const isSure = isCommonWord(word) && !mayBeName(text, 0, word);
        findings.push(foundInText(text, capital, message, isSure ? [capital] : undefined));
      }
      if (FINAL_PERIOD.test(description)) {
        const message = 'the description of a new item should not end with a period; remove it';
        // Without its period, a single word may be a number or a boolean to YAML.
        const isSure = endsInFullStop(description) && description.includes(' ');
        const fix = isSure ? dropFullStop(description) : undefined;
        findings.push(foundInText(text, findLastCharacter(text), message, fix));
      }
      return findings;
    },
  },
});
