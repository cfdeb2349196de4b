import type { Range } from '../../base/problem.js';

export interface Token extends Range {
  /**
   * A `mark` is any other character, or an operator that ends in `=`. `newline` also stands for the
   * end of the text.
   */
  kind: 'word' | 'string' | 'unclosed' | 'mark' | 'newline';
  text: string;
}

const GAP = /[ \t\f]*(?:#[^\r\n]*)?/y;
const TOKEN = /([rRbBuUfFtT]{0,2}['"])|([\w\x80-\uffff]+)|(\\?(?:\r\n?|\n))|[=!<>:]=|[^]/y;
const SHORT_STRING_STOP = /\\\r\n|\\[^]|['"\r\n]/g;

/** The quote at `at`: one character or three. */
export function matchQuote(source: string, at: number): string {
  const mark = source.charAt(at);
  return source[at + 1] === mark && source[at + 2] === mark ? mark + mark + mark : mark;
}

function isEscaped(source: string, at: number): boolean {
  let first = at;
  while (source[first - 1] === '\\') first -= 1;
  return (at - first) % 2 === 1;
}

/**
 * Where the string whose quote stands at `start` ends. A backslash guards a quote in raw strings
 * too.
 */
export function stringEnd(source: string, start: number): { end: number; closed: boolean } {
  const quote = matchQuote(source, start);
  if (quote.length === 3) {
    let at = source.indexOf(quote, start + 3);
    while (at >= 0 && isEscaped(source, at)) at = source.indexOf(quote, at + 1);
    return at < 0 ? { end: source.length, closed: false } : { end: at + 3, closed: true };
  }
  SHORT_STRING_STOP.lastIndex = start + 1;
  for (let stop = SHORT_STRING_STOP.exec(source); stop; stop = SHORT_STRING_STOP.exec(source)) {
    if (stop[0] === quote) return { end: stop.index + 1, closed: true };
    if (stop[0] === '\n' || stop[0] === '\r') return { end: stop.index, closed: false };
  }
  return { end: source.length, closed: false };
}

/**
 * The first token at or after `from`. Comments and continued lines are skipped; inside brackets,
 * line ends too.
 */
export function nextToken(source: string, from: number, inBrackets = false): Token {
  for (let at = from; ; at = TOKEN.lastIndex) {
    GAP.lastIndex = at;
    GAP.test(source);
    const start = (TOKEN.lastIndex = GAP.lastIndex);
    const found = TOKEN.exec(source);
    if (!found) return { kind: 'newline', start, end: start, text: '' };
    const text = found[0];
    if (found[1]) {
      const { end, closed } = stringEnd(source, TOKEN.lastIndex - 1);
      return { kind: closed ? 'string' : 'unclosed', start, end, text: source.slice(start, end) };
    }
    if (found[3] && (inBrackets || text.startsWith('\\'))) continue;
    const kind = found[2] ? 'word' : found[3] === undefined ? 'mark' : 'newline';
    return { kind, start, end: TOKEN.lastIndex, text };
  }
}

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function depthChange(text: string): number {
  if (text === '(' || text === '[' || text === '{') return 1;
  return text === ')' || text === ']' || text === '}' ? -1 : 0;
}
