import { plainType } from '../scalar.js';

/** Where a scalar stands, which decides where it folds. */
export interface ScalarPlace {
  /** The column of its first character. */
  column: number;
  /** The column at which its further lines start. */
  indent: number;
}

/** A line is folded at the first chance past this column, so it may be longer. */
const WIDTH = 80;

/** YAML 1.1 gives these two keys a type of their own. */
const SPECIAL_KEYS = ['=', '<<'];
const NEEDS_QUOTES = /^(?:---|\.\.\.|[ #,[\]{}&*!|>'"%@`]|[-?](?: |$))|:(?: |$)| #| $|\n/;
const NEEDS_ESCAPES = /[^\n -~]| \n|\n /;
/** What only an escape can hold, or a block would lose. */
const UNTYPABLE = /[^\t\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]|^\s|\s$/;
const ESCAPED = /[^ -~]|["\\]/gu;
const SHORT_ESCAPES = new Map(
  Object.entries({
    '\0': '0',
    '\x07': 'a',
    '\b': 'b',
    '\t': 't',
    '\n': 'n',
    '\v': 'v',
    '\f': 'f',
    '\r': 'r',
    '\x1b': 'e',
    '"': '"',
    '\\': '\\',
    '\x85': 'N',
    '\xa0': '_',
    '\u2028': 'L',
    '\u2029': 'P',
  }),
);

/**
 * Quotes and folds as PyYAML does: its Python emitter if `nice`, else libyaml's. Without a place,
 * never folds.
 */
export function emitScalar(
  text: string,
  nice: boolean,
  place: ScalarPlace = { column: -Infinity, indent: 0 },
): string {
  if (NEEDS_ESCAPES.test(text)) {
    const inside = { ...place, column: place.column + 1 };
    return `"${nice ? foldWithBackslashes(text, inside) : foldEscapedAtSpaces(text, inside)}"`;
  }
  return needsNoQuotes(text) ? foldAtSpaces(text, place) : singleQuoted(text, place);
}

function needsNoQuotes(text: string): boolean {
  return !NEEDS_QUOTES.test(text) && plainType(text) === 'string' && !SPECIAL_KEYS.includes(text);
}

/** For a file that people read: every letter as itself, and several lines as a block. */
export function emitAsTyped(text: string, place: ScalarPlace): string {
  if (UNTYPABLE.test(text)) return emitScalar(text, true, place);
  if (text.includes('\n')) return emitBlock('|-', text, place.indent);
  // A line that started with a mark would look like a new entry, or a comment.
  const foldable = /(?<=\S) (?=[\w`("'])(?!\d+[.)] )/g;
  if (needsNoQuotes(text) && !text.includes('\t')) return foldLine(text, place, foldable);
  return foldLine(`'${text.replaceAll("'", "''")}'`, place, foldable);
}

function emitBlock(header: string, text: string, indent: number): string {
  return header + `\n${text}`.replace(/\n(?=.)/g, `\n${' '.repeat(indent)}`);
}

/** Nothing is folded, and the quotes are those that need no escape. */
export function emitFormatted(text: string, indent: number): string {
  const body = text.replace(/\n$/, '');
  if (UNTYPABLE.test(body) || /[ \t]\n/.test(body) || text === '\n') return doubleQuoted(text);
  if (text.includes('\n')) return emitBlock(body === text ? '|-' : '|', body, indent);
  if (needsNoQuotes(text) && !text.includes('\t')) return text;
  return /["\\]/.test(text) ? `'${text.replaceAll("'", "''")}'` : `"${text}"`;
}

export function doubleQuoted(text: string): string {
  return `"${escapeDoubleQuoted(text)}"`;
}

function escapeDoubleQuoted(text: string): string {
  return text.replace(ESCAPED, (character) => {
    const short = SHORT_ESCAPES.get(character);
    if (short) return `\\${short}`;
    const code = character.codePointAt(0) ?? 0;
    const hex = code.toString(16).toUpperCase();
    if (code <= 0xff) return `\\x${hex.padStart(2, '0')}`;
    return code <= 0xffff ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
  });
}

function singleQuoted(text: string, { column, indent }: ScalarPlace): string {
  // One line break would be read as a space, so each run of them gets one more.
  const parts = text.replaceAll("'", "''").split(/(\n+)/);
  const written = parts.map((part, index) =>
    index % 2 === 1
      ? `${part}\n${' '.repeat(indent)}`
      : foldAtSpaces(part, { column: index === 0 ? column + 1 : indent, indent }),
  );
  return `'${written.join('')}'`;
}

/** Only a lone space between two words can become a line break. */
function foldAtSpaces(line: string, place: ScalarPlace): string {
  return foldLine(line, place, /(?<=[^ ]) (?=[^ ])/g);
}

/** libyaml also folds at the first of several spaces, and guards the second with a backslash. */
function foldEscapedAtSpaces(text: string, place: ScalarPlace): string {
  return foldLine(escapeDoubleQuoted(text), place, /(?<=[^ ]) (?!$)/g);
}

function foldLine(line: string, { column, indent }: ScalarPlace, foldableSpace: RegExp): string {
  let result = '';
  let done = 0;
  for (let at = column; at + line.length - done > WIDTH;) {
    foldableSpace.lastIndex = done + Math.max(0, WIDTH + 1 - at);
    const space = foldableSpace.exec(line)?.index;
    if (space === undefined) break;
    const margin = marginBefore(line[space + 1], indent);
    result += `${line.slice(done, space)}\n${margin}`;
    done = space + 1;
    at = margin.length;
  }
  return result + line.slice(done);
}

/** The Python emitter ends a line with a backslash, before a space or after an escape. */
function foldWithBackslashes(text: string, { column, indent }: ScalarPlace): string {
  const characters = [...text];
  let result = '';
  let at = column;
  let afterEscape = false;
  const breakBefore = (next: string | undefined): void => {
    const margin = marginBefore(next, indent);
    result += `\\\n${margin}`;
    at = margin.length;
  };
  for (const [index, character] of characters.entries()) {
    const inner = index > 0 && index < characters.length - 1;
    const written = escapeDoubleQuoted(character);
    const escaped = written !== character;
    if (inner && !escaped && (character === ' ' || afterEscape) && at > WIDTH) {
      breakBefore(character);
    }
    result += written;
    at += written.length;
    if (inner && escaped && at > WIDTH + 1) breakBefore(characters[index + 1]);
    afterEscape = escaped;
  }
  return result;
}

/** A space at the start of a line would be read as indentation. */
function marginBefore(next: string | undefined, indent: number): string {
  return ' '.repeat(indent) + (next === ' ' ? '\\' : '');
}
