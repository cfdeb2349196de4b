import { parse } from 'smol-toml';
import { LIMITS } from '../../base/limits.js';
import type { PlacedText } from './placed-text.js';

/** A list or an inline table that is not closed yet. */
interface Container {
  keys: string[];
  /** Of the list's current item. */
  index?: number;
}

/** By hand, since a regular expression runs out of stack on a long string. */
function findStringEnd(toml: string, start: number, quotes: string): number {
  let at = start + quotes.length;
  while (at < toml.length && !toml.startsWith(quotes, at)) {
    at += toml[at] === '\\' && quotes.startsWith('"') ? 2 : 1;
  }
  // A multi-line string may end in quotes of its own.
  while (quotes.length > 1 && toml.startsWith(quotes, at + 1)) at++;
  return at + quotes.length;
}

/** Strings, bare words and marks, without comments and dots. */
function* readTokens(toml: string): Generator<{ token: string; index: number }> {
  const pattern = /"""|'''|["']|#[^\n]*|[\w-]+|[\n=,[\]{}]/g;
  for (let match = pattern.exec(toml); match; match = pattern.exec(toml)) {
    const { 0: start, index } = match;
    if (isQuoted(start)) pattern.lastIndex = findStringEnd(toml, index, start);
    if (!start.startsWith('#')) yield { token: toml.slice(index, pattern.lastIndex), index };
  }
}

function isQuoted(token: string): boolean {
  return token.startsWith('"') || token.startsWith("'");
}

function unquote(token: string): string {
  if (!isQuoted(token)) return token;
  return /\\|^(?:"""|''')/.test(token) ? (parse(`v=${token}`).v as string) : token.slice(1, -1);
}

/** The keys of the table that a header opens. `counts` holds the length of each list of tables. */
function openTable(names: string[], isItem: boolean, counts: Map<string, number>): string[] {
  const keys: string[] = [];
  for (const [at, name] of names.entries()) {
    keys.push(name);
    const id = keys.join('\0');
    if (isItem && at === names.length - 1) counts.set(id, (counts.get(id) ?? 0) + 1);
    const count = counts.get(id);
    if (count !== undefined) keys.push(String(count - 1));
  }
  return keys;
}

/** Every string value with its place, which the parser does not give. The TOML must be valid. */
export function listTomlTexts(toml: string): PlacedText[] {
  const texts: PlacedText[] = [];
  const counts = new Map<string, number>();
  const open: Container[] = [];
  let table: string[] = [];
  let names: string[] = [];
  /** Where the next value belongs. Undefined while a key is read. */
  let keys: string[] | undefined;

  for (const { token, index } of readTokens(toml)) {
    const inner = open.at(-1);
    if (token === '\n') {
      if (!inner) keys = undefined;
    } else if (token === ',' && inner) {
      keys = inner.index === undefined ? undefined : [...inner.keys, String(++inner.index)];
    } else if (inner && (token === '}' || token === ']')) {
      keys = open.pop()?.keys;
    } else if (keys === undefined) {
      if (token === '=') keys = [...(inner?.keys ?? table), ...names];
      if (token === ']' && names.length > 0) {
        table = openTable(names, toml[index + 1] === ']', counts);
      }
      if (token === '=' || token === ']') names = [];
      else if (token !== '[' && names.length < LIMITS.nesting) names.push(unquote(token));
    } else if (token === '[') {
      open.push({ keys, index: 0 });
      keys = [...keys, '0'];
    } else if (token === '{') {
      open.push({ keys });
      keys = undefined;
    } else if (isQuoted(token)) {
      const quotes = /^(?:"""|''')/.test(token) ? 3 : 1;
      const end = index + token.length - quotes;
      texts.push({ keys, text: unquote(token), start: index + quotes, end });
    }
  }
  return texts;
}
