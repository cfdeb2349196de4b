import type { Range } from '../../base/problem.js';
import { escapeRegExp } from '../../base/text.js';
import { depthChange } from '../../collector/python/tokens.js';

export interface JinjaToken extends Range {
  /** A string keeps its quotes, and a name its dots. */
  text: string;
  /** For an opening bracket, the index of the token that closes it. */
  closer?: number;
}

const TOKEN = /\s*(\w[\w.]*|[=!<>]=|\S)/y;

/** Past the closing quote. A pattern would overflow the stack on a string with many escapes. */
function findStringEnd(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === text[start]) return at + 1;
  }
  return undefined;
}

export function isTemplated(text: string): boolean {
  return text.includes('{{') || text.includes('{%');
}

/** The tokens up to the mark that ends a tag, or to the end of the text. */
export function readTokens(
  text: string,
  from = 0,
  endMark?: string,
): { tokens: JinjaToken[]; end: number } {
  const tokens: JinjaToken[] = [];
  const open: JinjaToken[] = [];
  TOKEN.lastIndex = from;
  for (let word = TOKEN.exec(text)?.[1]; word; word = TOKEN.exec(text)?.[1]) {
    const start = TOKEN.lastIndex - word.length;
    if (endMark && open.length === 0 && text.startsWith(endMark, start)) {
      return { tokens, end: start + endMark.length };
    }
    const end = word === '"' || word === "'" ? findStringEnd(text, start) : TOKEN.lastIndex;
    if (end === undefined) break;
    TOKEN.lastIndex = end;
    const token = { text: text.slice(start, end), start, end };
    const change = depthChange(word);
    if (change > 0) open.push(token);
    const opener = change < 0 ? open.pop() : undefined;
    if (opener) opener.closer = tokens.length;
    tokens.push(token);
  }
  return { tokens: endMark ? [] : tokens, end: text.length };
}

/** A template's first line may choose other marks: `#jinja2: variable_start_string: '[%'`. */
function readMarks(header: string, kind: string, usual: [string, string]): [string, string] {
  const read = (side: string): string | undefined =>
    new RegExp(`${kind}_${side}_string *: *["']([^"']+)`).exec(header)?.[1];
  return header ? [read('start') ?? usual[0], read('end') ?? usual[1]] : usual;
}

/** The tokens of each tag of a template, outside its comments and raw blocks. */
export function* readTags(text: string): Generator<JinjaToken[]> {
  const header = /^#jinja2:.*/.exec(text)?.[0] ?? '';
  const variable = readMarks(header, 'variable', ['{{', '}}']);
  const block = readMarks(header, 'block', ['{%', '%}']);
  const comment = readMarks(header, 'comment', ['{#', '#}']);
  const marks = [variable[0], block[0], comment[0]];
  const opening = header ? new RegExp(marks.map(escapeRegExp).join('|'), 'g') : /\{[{%#]/g;
  const findEnd = (pattern: string, from: number): number => {
    const closing = new RegExp(pattern, 'g');
    closing.lastIndex = from;
    return closing.test(text) ? closing.lastIndex : text.length;
  };
  opening.lastIndex = header.length;
  for (let mark = opening.exec(text)?.[0]; mark; mark = opening.exec(text)?.[0]) {
    if (mark === comment[0]) {
      opening.lastIndex = findEnd(escapeRegExp(comment[1]), opening.lastIndex);
      continue;
    }
    const isBlock = mark === block[0];
    const from = opening.lastIndex + Number(/[-+]/.test(text.charAt(opening.lastIndex)));
    const { tokens, end } = readTokens(text, from, isBlock ? block[1] : variable[1]);
    const isRaw = isBlock && tokens[0]?.text === 'raw';
    opening.lastIndex = isRaw ? findEnd(`${escapeRegExp(mark)}[-+]?\\s*endraw`, end) : end;
    yield tokens;
  }
}
