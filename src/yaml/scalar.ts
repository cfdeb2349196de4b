import type { ScalarStyle, ScalarType, YamlScalar } from './node.js';

// The implicit types of YAML 1.1 as PyYAML applies them: `y` and `n` are text, and so is `1e3`.
const NULL = /^(?:|~|null|Null|NULL)$/;
const BOOLEAN = /^(?:yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF)$/;
const INTEGER = /^[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*)$/;
const FLOAT =
  /^(?:(?:[-+]?\d[\d_]*\.|\.\d)[\d_]*(?:[eE][-+]\d+)?|[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const DATE =
  /^\d{4}-(?:\d\d-\d\d|\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)$/;

/** What YAML takes an unquoted scalar for. */
export function plainType(text: string): ScalarType {
  if (text.length <= 5 && NULL.test(text)) return 'null';
  if (text.length <= 5 && BOOLEAN.test(text)) return 'boolean';
  if (text.charCodeAt(0) > 0x39) return 'string';
  if (INTEGER.test(text) || FLOAT.test(text)) return 'number';
  return DATE.test(text) ? 'date' : 'string';
}

export function isTrue(scalar: YamlScalar): boolean {
  return /^(?:yes|true|on)$/i.test(scalar.text);
}

export function scalarNode(
  start: number,
  end: number,
  style: ScalarStyle,
  text: string,
): YamlScalar {
  return {
    kind: 'scalar',
    start,
    end,
    style,
    text,
    type: style === 'plain' ? plainType(text) : 'string',
  };
}

const ESCAPES: Record<string, string> = {
  '0': '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  '\t': '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  ' ': ' ',
  '"': '"',
  '/': '/',
  '\\': '\\',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
};

// The look-behind makes a run of blanks match once, not once from each of its characters.
const BREAKS = /(?:(?<![ \t])[ \t]+)?[\r\n\x85\u2028\u2029][ \t\r\n\x85\u2028\u2029]*/g;
const ESCAPES_AND_BREAKS =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[\r\n][ \t\r\n]*|[^])|[ \t\r\n\x85\u2028\u2029]{2,}|[\r\n\x85\u2028\u2029]/g;

function keepLineBreaks(blank: string): string {
  return blank.replace(/\r\n?|\x85/g, '\n').replace(/[ \t]/g, '');
}

function foldBlank(blank: string): string {
  const breaks = keepLineBreaks(blank);
  if (breaks === '') return blank;
  return breaks.startsWith('\n') ? breaks.slice(1) || ' ' : breaks;
}

function decodeYamlEscape(sequence: string): string | undefined {
  const letter = sequence.charAt(1);
  if (letter === '\r' || letter === '\n') return keepLineBreaks(sequence.slice(1)).slice(1);
  if (sequence.length === 2) return ESCAPES[letter];
  const codePoint = parseInt(sequence.slice(2), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}

/**
 * The value of a plain or quoted scalar, given its source with the quotes. Undefined for an unknown
 * escape.
 */
export function flowScalarText(source: string, style: ScalarStyle): string | undefined {
  if (style === 'plain') return source.replace(BREAKS, foldBlank);
  const inner = source.slice(1, -1);
  if (style === 'single') return inner.replace(BREAKS, foldBlank).replaceAll("''", "'");
  let valid = true;
  const text = inner.replace(ESCAPES_AND_BREAKS, (match) => {
    const value = match.startsWith('\\') ? decodeYamlEscape(match) : foldBlank(match);
    valid &&= value !== undefined;
    return value ?? '';
  });
  return valid ? text : undefined;
}

/**
 * The offset just past the quote that closes the one at `start`, or -1. Like libyaml, it ignores
 * indentation.
 */
export function quotedEnd(text: string, start: number): number {
  const single = text[start] === "'";
  const marks = single ? /''?/g : /\\[^]|"/g;
  marks.lastIndex = start + 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0].length > 1) continue;
    return /[\r\n](?:---|\.\.\.)\s/.test(text.slice(start, marks.lastIndex)) ? -1 : marks.lastIndex;
  }
  return -1;
}
