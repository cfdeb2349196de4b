import { descriptionStart } from '../../../model/scope.js';
import { isCommonWord } from '../../analysis/common-words.js';
import { defineRule, foundInText, type TextSubject } from '../../rule-definition.js';

/**
 * The first word of a text, if it is a plain one and not the start of a name such as `add-on` or
 * `get_url`.
 */
function leadingCommonWord(text: string): string | undefined {
  const word = /^[A-Za-z][a-z']*(?=[ ,\n]|\.?$)/.exec(text)?.[0];
  return word !== undefined && isCommonWord(word) ? word : undefined;
}

/** Where an entry's description starts in the wrong case, and the word that belongs there. */
export function wrongCase(
  entry: string,
): { start: number; word: string; wanted: string } | undefined {
  const start = descriptionStart(entry);
  const description = entry.slice(start, start + 80);
  const word = leadingCommonWord(description);
  if (word === undefined) return undefined;
  // Two capitalised words in a row may be a name, such as "Log Analytics".
  if (start > 0 && /^\S+\s+\p{Lu}/u.test(description)) return undefined;
  const wanted = start > 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1);
  return word === wanted ? undefined : { start, word, wanted };
}

/** What follows the subject of a sentence, or a name in a scope that lacks its form. */
const AFTER_NAME =
  /^(?:,|\s+(?:[-–—:=/(]|(?:and|or|is|was|has|does|can|will|should|now|no longer)\b))/;

/** Whether a common word may be a name here, as in "copy now works" or "A record". */
export function mayBeName(text: TextSubject, start: number, word: string): boolean {
  const rest = text.node.text.slice(start + word.length);
  if (word === 'A' || AFTER_NAME.test(rest)) return true;
  if (text.listNames().has(word)) return true;
  if (text.inlines().some((inline) => inline.kind === 'literal' && inline.text === word)) {
    return true;
  }
  // Only a name keeps its capital in the middle of a sentence.
  return /^[A-Z]/.test(word) && new RegExp(`[a-z,]\\s${word}\\b`).test(rest);
}

export const entryCase = defineRule({
  id: 'entry-case',
  severity: 'warning',
  family: 'convention',
  summary: 'The description starts in the wrong case.',
  check: {
    text(text) {
      const wrong = text.role === 'entry' ? wrongCase(text.node.text) : undefined;
      if (!wrong) return [];
      const { start, word, wanted } = wrong;
      const custom =
        start > 0
          ? 'after a scope the description should start in lower case'
          : 'an entry without a scope should start in upper case';
      const place = { start, end: start + word.length };
      const fix = mayBeName(text, start, word)
        ? undefined
        : [{ start, end: start + 1, text: wanted.charAt(0) }];
      return [foundInText(text, place, `${custom}; write "${wanted}"`, fix)];
    },
  },
});
