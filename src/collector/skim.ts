import { isProblem } from '../base/problem.js';
import { makeSource } from '../base/source.js';
import type { YamlNode, YamlScalar } from '../yaml/node.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';
import { scalarNode } from '../yaml/scalar.js';

/** A value whose ranges count from `offset` in the text that held it. */
export interface Field {
  node: YamlNode;
  offset: number;
}

/**
 * For a mapping whose keys stand at one column. Each starts at a line break or just past a colon.
 */
interface Patterns {
  /** A wanted key, or a line that is not nested and yet holds no everyday key. */
  wantedOrOdd: RegExp;
  nextKey: RegExp;
  oneLineValue: RegExp;
  listOfNames: RegExp;
}

/** Up to the first key, with its indentation. */
const FIRST_KEY = /^(?: *(?:#[^\n]*)?\n|--- *\n){0,100}( *)\w+ *:[ \n]/;
const PLAIN_LINE = String.raw`[\w(/][^\n:#\t]*(?<! )`;

function buildPatterns(indent: number, keys: readonly string[]): Patterns {
  const margin = ` {${indent}}`;
  const odd = `(?!${margin}(?:\\w+ *:|-)[ \\n]) {0,${indent}}[^ \\n#]`;
  const atEntryEnd = `(?= *\\n+${margin}\\w|[ \\n]*$)`;
  return {
    wantedOrOdd: new RegExp(`\\n(?:${margin}(${keys.join('|')}) *:(?=[ \\n])|${odd})`, 'g'),
    nextKey: new RegExp(`\\n${margin}\\w`, 'g'),
    oneLineValue: new RegExp(
      `( +)(?:(${PLAIN_LINE})|'([^\\n']*)'|"([^\\n"\\\\]*)")${atEntryEnd}`,
      'y',
    ),
    listOfNames: new RegExp(`(\\n${margin} *- )[\\w.]+(?:\\1[\\w.]+){0,100}${atEntryEnd}`, 'y'),
  };
}

function matchFrom(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The two shapes that nearly every value has, and that need no parser. */
function simpleValue(text: string, at: number, patterns: Patterns): YamlNode | undefined {
  const line = matchFrom(patterns.oneLineValue, text, at);
  if (line) {
    const { 0: whole, 1: gap = '', 2: plain, 3: single, 4: double } = line;
    const start = at + gap.length;
    const end = at + whole.length;
    if (plain !== undefined) return scalarNode(start, end, 'plain', plain);
    if (single !== undefined) return scalarNode(start, end, 'single', single);
    if (double !== undefined) return scalarNode(start, end, 'double', double);
  }
  const list = matchFrom(patterns.listOfNames, text, at);
  const dash = list?.[1];
  if (!list || !dash) return undefined;
  let end = at;
  const items = list[0]
    .slice(dash.length)
    .split(dash)
    .map((name): YamlScalar => {
      end += dash.length + name.length;
      return scalarNode(end - name.length, end, 'plain', name);
    });
  return { kind: 'list', start: at + dash.length - 2, end, items, flow: false };
}

function parsedValue(text: string, lineStart: number, patterns: Patterns): YamlNode | undefined {
  const next = matchFrom(patterns.nextKey, text, lineStart);
  const root = parseYaml(makeSource('', text.slice(lineStart, next ? next.index + 1 : undefined)));
  return !isProblem(root) && root.kind === 'map' ? root.pairs[0]?.value : undefined;
}

/**
 * Makes a reader that parses only some keys of a block mapping, which it finds by their
 * indentation. The reader gives undefined when only a parse of the whole can tell: at an alias, a
 * merge, a quoted or repeated key, or flow style.
 */
export function fieldSkimmer(
  keys: readonly string[],
): (yaml: string) => Map<string, Field> | undefined {
  const byIndent = new Map<number, Patterns>();
  return (yaml) => {
    const first = FIRST_KEY.exec(yaml);
    const indent = first?.[1]?.length;
    if (!first || indent === undefined) return undefined;
    const patterns = byIndent.get(indent) ?? buildPatterns(indent, keys);
    byIndent.set(indent, patterns);
    const firstLine = first[0].lastIndexOf('\n', first[0].length - 2) + 1;
    // Every key must follow a line break.
    const shift = firstLine === 0 ? 1 : 0;
    const text = shift ? `\n${yaml}` : yaml;
    const fields = new Map<string, Field>();
    let at = firstLine + shift - 1;
    for (let line; (line = matchFrom(patterns.wantedOrOdd, text, at));) {
      const key = line[1];
      if (key === undefined || fields.has(key)) return undefined;
      at = line.index + line[0].length;
      const simple = simpleValue(text, at, patterns);
      const node = simple ?? parsedValue(text, line.index + 1, patterns);
      if (!node) return undefined;
      fields.set(key, { node, offset: (simple ? 0 : line.index + 1) - shift });
    }
    return fields;
  };
}
