import { endsSentence } from './quote.js';

/** What lists are marked with in Markdown, in word processors and on the web. */
export const LIST_MARKS = '-*+•‣⁃◦▪●·–—';

const MARKED = new RegExp(`^(?:[${LIST_MARKS}]\\s|\\d+[.)]\\s)`);
const SCOPED = /^[\w.-]+(?: [a-z]+){0,2} - /;

/**
 * Whether any line of a text but the first may be an entry of its own. A fix must not join such
 * lines.
 */
export function mayHoldSeveralEntries(text: string): boolean {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const startsInUpperCase = (line: string): boolean => /^["']?\p{Lu}\p{Ll}/u.test(line);
  return lines.some((line, index) => {
    const above = lines[index - 1];
    if (above === undefined) return false;
    if (MARKED.test(line) || SCOPED.test(line) || startsInUpperCase(line)) return true;
    return endsSentence(above) && !/^(?:\(|https?:|$)/.test(line);
  });
}
