import { findLastCharacter } from '../../prose.js';
import { defineRule, type Finding, foundInText } from '../../rule-definition.js';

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
      if (LOWER_CASE_START.test(description)) {
        const message = 'the description of a new item starts in upper case';
        findings.push(foundInText(text, { start: 0, end: 1 }, message));
      }
      if (FINAL_PERIOD.test(description)) {
        const message = 'the description of a new item has no final period; remove it';
        findings.push(foundInText(text, findLastCharacter(text), message));
      }
      return findings;
    },
  },
});
