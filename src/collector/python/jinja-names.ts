import { lineStart } from '../../base/source.js';
import { stringValue } from './literal.js';
import { depthChange, nextToken, type Token } from './tokens.js';

/** For each variable, and each function as `name()`, the expressions that give it keys. */
type Definitions = Map<string, Token[][]>;

/** What a table is built with, and that adds no key of its own. */
const PLUMBING = ['self', 'cls', 'dict()', 'update()', 'copy()'];

function* logicalLines(source: string): Generator<Token[]> {
  const line: Token[] = [];
  let depth = 0;
  for (let token = nextToken(source, 0); ; token = nextToken(source, token.end, depth > 0)) {
    depth = Math.max(0, depth + depthChange(token.text));
    if (token.kind !== 'newline') line.push(token);
    else if (line.length > 0) yield line.splice(0);
    if (token.text === '') return;
  }
}

/**
 * `name = …`, `name: type = …`, `name |= …`, `name[key] = …` or `name.update(…)`, perhaps after
 * `self.`.
 */
function parseDefinition(line: Token[]): [name: string, expression: Token[]] | undefined {
  const [name, ...rest] =
    line[1]?.text === '.' && line[2]?.text !== 'update' ? line.slice(2) : line;
  if (name?.kind !== 'word' || !rest[0]) return undefined;
  if (rest[0].text === '.') return rest[1]?.text === 'update' ? [name.text, rest] : undefined;
  const equals = rest.findIndex(({ text }) => text === '=');
  if (equals < 0) return undefined;
  if (rest[0].text === '[') return [name.text, rest.slice(0, equals + 1)];
  return ['=', ':', '|'].includes(rest[0].text) ? [name.text, rest.slice(equals + 1)] : undefined;
}

function collectDefinitions(source: string): Definitions {
  const definitions: Definitions = new Map();
  const define = (name: string, expression: Token[]): void => {
    if (!definitions.get(name)?.push(expression)) definitions.set(name, [expression]);
  };
  const functions: { name: string; indent: number }[] = [];
  for (const line of logicalLines(source)) {
    const [first, second] = line;
    if (!first) continue;
    const indent = first.start - lineStart(source, first.start);
    while ((functions.at(-1)?.indent ?? -Infinity) >= indent) functions.pop();
    if (first.text === 'def' && second) functions.push({ name: `${second.text}()`, indent });
    const enclosing = functions.at(-1);
    const returns = line.findIndex(({ text }) => text === 'return');
    const definition = parseDefinition(line);
    if (returns >= 0 && enclosing) define(enclosing.name, line.slice(returns + 1));
    else if (definition) define(...definition);
  }
  return definitions;
}

/**
 * The key that starts at `at`: `'key': …`, `('key', …)`, `['key'] = …`, or `key=…` in a call that
 * builds a dict.
 */
function matchKey(tokens: Token[], at: number, callee: string | undefined): string | undefined {
  const token = tokens[at];
  if (!token) return undefined;
  const before = tokens[at - 1]?.text;
  const after = tokens[at + 1]?.text;
  if (token.kind === 'word') {
    return after === '=' && (callee === 'dict' || callee === 'update') ? token.text : undefined;
  }
  const isKey =
    (after === ':' && (before === '{' || before === ',')) ||
    (before === '(' && after === ',' && callee === undefined) ||
    (before === '[' && after === ']' && tokens[at + 2]?.text === '=');
  return isKey ? stringValue(token) : undefined;
}

/**
 * Adds the keys that an expression spells out, and the names that it draws on for more. Values are
 * skipped. Tells whether it holds a string that is neither, and so may become a key.
 */
function scan(tokens: Token[], keys: Set<string>, sources: Set<string>): boolean {
  let hasLooseString = false;
  const callees: (string | undefined)[] = [];
  let valueDepth = Infinity;
  for (const [at, { kind, text }] of tokens.entries()) {
    const change = depthChange(text);
    const previous = tokens[at - 1];
    const callee = text === '(' && previous?.kind === 'word' ? previous.text : undefined;
    if (change > 0) callees.push(callee);
    else if (change < 0) callees.pop();
    const endsValue = callees.length === valueDepth && (text === ',' || text === 'for');
    if (endsValue || callees.length < valueDepth) valueDepth = Infinity;
    if (valueDepth !== Infinity) continue;
    const key = matchKey(tokens, at, callees.at(-1));
    if (key !== undefined) keys.add(key);
    else if (kind === 'word') sources.add(tokens[at + 1]?.text === '(' ? `${text}()` : text);
    else hasLooseString ||= /['"]$/.test(text);
    if (text === ':' || text === '=') valueDepth = callees.length;
  }
  return hasLooseString;
}

/** The keys that `filters()` or `tests()` returns, and whether its code may compute more. */
export function readJinjaTable(
  source: string,
  type: 'filter' | 'test',
): { names: string[]; mayHoldMore: boolean } {
  const definitions = collectDefinitions(source);
  const keys = new Set<string>();
  const sources = new Set([`${type}s()`]);
  let mayHoldMore = false;
  // Iterating a set also visits what is added meanwhile, and each name only once.
  for (const name of sources) {
    mayHoldMore ||= !definitions.has(name) && !PLUMBING.includes(name);
    for (const expression of definitions.get(name) ?? []) {
      if (scan(expression, keys, sources)) mayHoldMore = true;
    }
  }
  return { names: [...keys], mayHoldMore };
}

/** The keys that the source spells out. */
export function jinjaNames(source: string, type: 'filter' | 'test'): string[] {
  return readJinjaTable(source, type).names;
}
