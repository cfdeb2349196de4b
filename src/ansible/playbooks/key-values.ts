import type { Range } from '../../base/problem.js';

export interface Word extends Range {
  /** Absent unless the word is `key=value`. */
  key?: string;
  /** Without the quotes around it. */
  value: string;
}

/** Splits at blanks outside quotes and Jinja tags. */
export function splitWords(text: string): Word[] {
  const words: Word[] = [];
  let start = 0;
  let depth = 0;
  let quote = '';
  const endWord = (end: number): void => {
    const word = text.slice(start, end);
    const key = /^([\w.-]+)=/.exec(word)?.[1];
    const value = word.slice(key ? key.length + 1 : 0).replace(/^(["'])([^]*)\1$/, '$2');
    if (word !== '' && word !== '\\') words.push({ start, end, value, ...(key && { key }) });
  };
  for (const { 0: mark, index } of text.matchAll(/\\\S|["']|\{[{%#]|[}%#]\}|\s+/g)) {
    if (quote) {
      if (mark === quote) quote = '';
    } else if (mark === '"' || mark === "'") {
      quote = mark;
    } else if (mark.startsWith('{')) {
      depth += 1;
    } else if (/^[}%#]\}/.test(mark)) {
      depth = Math.max(0, depth - 1);
    } else if (depth === 0 && !mark.startsWith('\\')) {
      endWord(index);
      start = index + mark.length;
    }
  }
  endWord(text.length);
  return words;
}
