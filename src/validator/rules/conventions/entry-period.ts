import type { Edit } from '../../../base/problem.js';
import { findLastCharacter } from '../../prose.js';
import { defineRule, foundInText } from '../../rule-definition.js';
import { dropFullStop, endsInParagraph, endsInWord, makeInsertion, REACH } from './entry-ending.js';

const REMARK_AFTER_PERIOD = /(?<=\.)\s+\([^()]*\)$/;
const ONLY_LINKS = /^\s+\((?:https?:\/\/[^\s,]+(?:,?\s+(?:and\s+)?|,|(?=\)$)))+\)$/;

/** Behind a finished sentence, other words in parentheses may be a sentence of their own. */
function placePeriod(entry: string, remark: string | undefined): Edit[] | undefined {
  const period = makeInsertion(entry.length, '.');
  if (remark === undefined) return endsInWord(entry) ? [period] : undefined;
  const sentence = entry.slice(0, -remark.length);
  return ONLY_LINKS.test(remark) ? [...dropFullStop(sentence), period] : undefined;
}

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
      const remark = REMARK_AFTER_PERIOD.exec(entry.slice(-REACH))?.[0];
      const wayOut = remark ? 'move it after the closing parenthesis' : 'add one';
      const message = `an entry should end with a period; ${wayOut}`;
      const fix = endsInParagraph(text) ? placePeriod(entry, remark) : undefined;
      return [foundInText(text, findLastCharacter(text), message, fix)];
    },
  },
});
