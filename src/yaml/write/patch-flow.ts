import { groupBy } from '../../base/order.js';
import type { Edit } from '../../base/problem.js';
import { detectLineEnd, lineStart, nextLineStart } from '../../base/source.js';
import { fingerprint, isSameData } from '../data.js';
import { getPairs, type YamlList, type YamlMap, type YamlNode } from '../node.js';
import { doubleQuoted } from './emit-scalar.js';
import type { YamlOut } from './emit.js';

const COMMA = /[ \t]*,/y;
const LINE_REST = /[ \t]*(?:#|[\r\n])/y;
const STEP = '  ';

/**
 * One entry of a collection as it should be. `kept` is its value's node, if the text has the entry
 * already.
 */
interface Entry {
  key?: string;
  value: YamlOut;
  kept?: { node: YamlNode; before: YamlOut } | undefined;
}

/** Laid out as JSON is. `margin` is a line break and the indentation, or empty for one line. */
function emitEntry({ key, value }: Entry, margin: string): string {
  if (key !== undefined) return `${doubleQuoted(key)}: ${emitEntry({ value }, margin)}`;
  if (value === null) return 'null';
  if (typeof value === 'string') return doubleQuoted(value);
  if ('verbatim' in value) return value.verbatim;
  const inner = margin && margin + STEP;
  const entries = Array.isArray(value)
    ? value.map((item) => emitEntry({ value: item }, inner))
    : Array.from(value, ([name, item]) => emitEntry({ key: name, value: item }, inner));
  const body = inner + entries.join(`,${inner || ' '}`) + margin;
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/** Undefined unless the collection loses nothing. */
function matchEntries(
  node: YamlMap | YamlList,
  before: YamlOut,
  wanted: YamlOut,
): Entry[] | undefined {
  if (node.kind === 'map' && before instanceof Map && wanted instanceof Map) {
    if ([...before.keys()].some((key) => !wanted.has(key))) return undefined;
    const pairs = getPairs(node);
    return Array.from(wanted, ([key, value]) => {
      const pair = pairs.get(key);
      return { key, value, kept: pair && { node: pair.value, before: before.get(key) ?? null } };
    });
  }
  if (node.kind !== 'list' || !Array.isArray(before) || !Array.isArray(wanted)) return undefined;
  const stored = node.items.map((item, index) => ({ node: item, before: before[index] ?? null }));
  const unclaimed = groupBy(stored.reverse(), (item) => fingerprint(item.before));
  const entries = wanted.map((value) => ({
    value,
    kept: unclaimed.get(fingerprint(value))?.pop(),
  }));
  return [...unclaimed.values()].some((items) => items.length > 0) ? undefined : entries;
}

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/**
 * Where its predecessor ends a line, an entry gets lines of its own, and brings the comma that
 * would change that one.
 */
function insertion(
  text: string,
  parent: YamlNode,
  previous: YamlNode | undefined,
  entry: Entry,
): Edit {
  const from = previous ? previous.end : parent.start + 1;
  const afterMark = previous ? endOfMatch(COMMA, text, from) : from;
  const at = afterMark ?? from;
  const withComma = (written: string): string =>
    afterMark === undefined ? `, ${written}` : `${written},`;
  if (endOfMatch(LINE_REST, text, at) === undefined) {
    return { start: at, end: at, text: withComma(emitEntry(entry, '')) };
  }
  const below = nextLineStart(text, at);
  const lineEnd = detectLineEnd(text);
  const head = text.slice(lineStart(text, parent.start), parent.start);
  const indent = head.slice(0, head.search(/[^ ]|$/)) + STEP;
  return {
    start: below,
    end: below,
    text: indent + withComma(emitEntry(entry, lineEnd + indent)) + lineEnd,
  };
}

/**
 * The edits that make a node in flow style hold `wanted`. A collection that only gains keeps all of
 * its text.
 */
export function patchFlow(text: string, node: YamlNode, before: YamlOut, wanted: YamlOut): Edit[] {
  if (isSameData(before, wanted)) return [];
  const entries =
    node.kind === 'scalar' || node.alias ? undefined : matchEntries(node, before, wanted);
  if (!entries?.some(({ kept }) => kept)) {
    const { start, end } = node;
    return [{ start, end, text: (start === end ? ' ' : '') + emitEntry({ value: wanted }, '') }];
  }
  let previous: YamlNode | undefined;
  return entries.flatMap((entry) => {
    if (!entry.kept) return insertion(text, node, previous, entry);
    previous = entry.kept.node;
    return patchFlow(text, previous, entry.kept.before, entry.value);
  });
}
