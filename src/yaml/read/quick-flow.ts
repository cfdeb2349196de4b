import type { YamlNode, YamlPair, YamlScalar } from '../node.js';
import { scalarNode } from '../scalar.js';

const SCALAR = /(?:[\w/~]|-\w)[\w ./+=~*@-]*|'[^'\n]*'|"[^"\\\n]*"/y;
const MAX_SCALAR_LENGTH = 1000;

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at += 1;
  return at;
}

function readScalar(text: string, start: number): YamlScalar | undefined {
  SCALAR.lastIndex = start;
  const written = SCALAR.exec(text)?.[0].trimEnd();
  if (!written || written.length > MAX_SCALAR_LENGTH) return undefined;
  const style = written[0] === '"' ? 'double' : written[0] === "'" ? 'single' : 'plain';
  const value = style === 'plain' ? written : written.slice(1, -1);
  return scalarNode(start, start + written.length, style, value);
}

/** `[a, b]` or `{a: b}` on one line, with simple scalars. Undefined for anything else. */
export function readFlowLine(
  text: string,
  start: number,
  levels: number,
  countEntry: () => void,
): YamlNode | undefined {
  const closer = text[start] === '[' ? ']' : text[start] === '{' ? '}' : undefined;
  if (!closer || levels <= 0) return undefined;
  const items: YamlNode[] = [];
  const pairs: YamlPair[] = [];
  let at = skipSpaces(text, start + 1);
  while (text[at] !== closer) {
    countEntry();
    const key = closer === '}' ? readScalar(text, at) : undefined;
    if (closer === '}' && !(key && text.startsWith(': ', key.end))) return undefined;
    if (key) at = skipSpaces(text, key.end + 1);
    const value = readScalar(text, at) ?? readFlowLine(text, at, levels - 1, countEntry);
    if (!value) return undefined;
    if (key) pairs.push({ key, value });
    else items.push(value);
    at = skipSpaces(text, value.end);
    if (text[at] === closer) break;
    if (text[at] !== ',') return undefined;
    // The general reader counts the marks too.
    countEntry();
    at = skipSpaces(text, at + 1);
  }
  const end = at + 1;
  return closer === ']'
    ? { kind: 'list', start, end, items, flow: true }
    : { kind: 'map', start, end, pairs, flow: true };
}
