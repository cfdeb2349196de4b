import { matchQuote, nextToken, type Token } from './tokens.js';

/** From `offset` in the value on, its characters are those from `source` on in the file. */
interface Anchor {
  offset: number;
  source: number;
}

export interface PythonString {
  text: string;
  anchors: Anchor[];
}

const SIMPLE_ESCAPES: Record<string, string> = {
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const SPECIAL_IN_RAW = /\r\n?|\{\{?|\}\}/g;
const SPECIAL =
  /\\(?:\r\n?|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^{}])|\r\n?|\{\{?|\}\}/g;

/**
 * Python keeps an escape that it does not know. So does this for `\N{…}`, having no table of names.
 */
function decodePythonEscape(sequence: string, bytes: boolean): string {
  const letter = sequence.charAt(1);
  if (letter === '\n' || letter === '\r') return '';
  if (letter >= '0' && letter <= '7') return String.fromCharCode(parseInt(sequence.slice(1), 8));
  if (sequence.length === 2) return SIMPLE_ESCAPES[letter] ?? sequence;
  const codePoint = parseInt(sequence.slice(2), 16);
  return codePoint > 0x10ffff || (bytes && letter !== 'x')
    ? sequence
    : String.fromCodePoint(codePoint);
}

/**
 * Adds a string token's value. False for an f-string with a field, which only running the code
 * could fill.
 */
function append(value: PythonString, token: Token): boolean {
  const quoteStart = token.text.search(/['"]/);
  const prefix = token.text.slice(0, quoteStart).toLowerCase();
  const quoteLength = matchQuote(token.text, quoteStart).length;
  const body = token.text.slice(quoteStart + quoteLength, -quoteLength);
  const bodyStart = token.start + quoteStart + quoteLength;
  const raw = prefix.includes('r');
  const formatted = prefix.includes('f') || prefix.includes('t');
  value.anchors.push({ offset: value.text.length, source: bodyStart });
  let done = 0;
  if (formatted || body.includes('\r') || (!raw && body.includes('\\'))) {
    for (const { 0: found, index } of body.matchAll(raw ? SPECIAL_IN_RAW : SPECIAL)) {
      const brace = found[0] === '{' || found[0] === '}';
      if (brace && !formatted) continue;
      if (found === '{') return false;
      value.text += body.slice(done, index);
      if (brace) value.text += found[0];
      else if (found[0] === '\r') value.text += '\n';
      else value.text += decodePythonEscape(found, prefix.includes('b'));
      done = index + found.length;
      value.anchors.push({ offset: value.text.length, source: bodyStart + done });
    }
  }
  value.text += body.slice(done);
  return true;
}

/** The value of one string token. */
export function stringValue(token: Token): string | undefined {
  const value: PythonString = { text: '', anchors: [] };
  return token.kind === 'string' && append(value, token) ? value.text : undefined;
}

/**
 * Reads the rest of a statement that is only strings, joined by `+` or by nothing, in any
 * parentheses. `end` is past the line break or semicolon that closes it.
 */
export function readLiteral(
  source: string,
  from: number,
): { value: PythonString; end: number } | undefined {
  const value: PythonString = { text: '', anchors: [] };
  let depth = 0;
  let afterOperand = false;
  for (let token = nextToken(source, from); ; token = nextToken(source, token.end, depth > 0)) {
    if (token.kind === 'string') {
      if (!append(value, token)) return undefined;
      afterOperand = true;
    } else if (token.text === '(' && !afterOperand) {
      depth += 1;
    } else if (token.text === ')' && afterOperand && depth > 0) {
      depth -= 1;
    } else if (token.text === '+' && afterOperand) {
      afterOperand = false;
    } else {
      const complete =
        afterOperand && depth === 0 && (token.kind === 'newline' || token.text === ';');
      return complete ? { value, end: token.end } : undefined;
    }
  }
}

/** Where in the file the character at `offset` of the value was written. */
export function sourceOffset({ anchors }: PythonString, offset: number): number {
  const anchor = anchors.findLast((candidate) => candidate.offset <= offset);
  if (!anchor) throw new RangeError(`offset ${offset} lies before the string`);
  return anchor.source + offset - anchor.offset;
}
