import type { Range } from '../base/problem.js';

export type ScalarType = 'string' | 'null' | 'boolean' | 'number' | 'date';
export type ScalarStyle = 'plain' | 'single' | 'double' | 'literal' | 'folded';

/**
 * A range covers the node's own characters: quotes and block headers too, but no trailing comment
 * or line break.
 */
interface NodeBase extends Range {
  /**
   * Set on the value of an alias. Its range is the alias; what it holds still points at the
   * anchored text.
   */
  alias?: true;
  /** An application's own tag, such as `!unsafe`. */
  tag?: string;
}

export interface YamlScalar extends NodeBase {
  kind: 'scalar';
  type: ScalarType;
  /** The value as text, whatever its type: `2.10` stays `2.10`. */
  text: string;
  style: ScalarStyle;
}

export interface YamlList extends NodeBase {
  kind: 'list';
  items: YamlNode[];
  flow: boolean;
}

export interface YamlPair {
  key: YamlScalar;
  value: YamlNode;
}

export interface YamlMap extends NodeBase {
  kind: 'map';
  /** As written, with duplicate and merge keys. `getPairs` gives the ones that count. */
  pairs: YamlPair[];
  flow: boolean;
}

export type YamlNode = YamlScalar | YamlList | YamlMap;

export function isNull(node: YamlNode | undefined): boolean {
  return node === undefined || (node.kind === 'scalar' && node.type === 'null');
}

export function isString(node: YamlNode | undefined): node is YamlScalar & { type: 'string' } {
  return node?.kind === 'scalar' && node.type === 'string';
}

/** A scalar as written, unless it is null. */
export function getText(node: YamlNode | undefined): string | undefined {
  return node?.kind === 'scalar' && node.type !== 'null' ? node.text : undefined;
}

export function getItems(node: YamlNode | undefined): YamlNode[] {
  return node?.kind === 'list' ? node.items : [];
}

export function isMergeKey({ key }: YamlPair): boolean {
  return key.text === '<<' && key.style === 'plain';
}

/**
 * The pairs that count, by key: merges applied, and of duplicates the last. Empty for anything but
 * a mapping.
 */
export function getPairs(node: YamlNode | undefined): Map<string, YamlPair> {
  const pairs = new Map<string, YamlPair>();
  if (node?.kind !== 'map') return pairs;
  for (const { value } of node.pairs.filter(isMergeKey)) {
    for (const source of value.kind === 'list' ? value.items.toReversed() : [value]) {
      for (const [name, pair] of getPairs(source)) pairs.set(name, pair);
    }
  }
  for (const pair of node.pairs) if (!isMergeKey(pair)) pairs.set(pair.key.text, pair);
  return pairs;
}

/** The node under a path of keys. */
export function getValue(node: YamlNode | undefined, ...keys: string[]): YamlNode | undefined {
  return keys.reduce((parent, key) => getPairs(parent).get(key)?.value, node);
}

/** The pairs that a later one with the same key hides. */
export function shadowedPairs(map: YamlMap): YamlPair[] {
  const last = new Map(map.pairs.map((pair) => [pair.key.text, pair]));
  return map.pairs.filter((pair) => last.get(pair.key.text) !== pair && !isMergeKey(pair));
}

/**
 * Calls `visit` on a node and all that it holds, keys too, in source order. Aliases are not
 * entered.
 */
export function walk(node: YamlNode, visit: (node: YamlNode) => void): void {
  visit(node);
  if (node.alias || node.kind === 'scalar') return;
  if (node.kind === 'list') node.items.forEach((item) => walk(item, visit));
  else {
    for (const { key, value } of node.pairs) {
      walk(key, visit);
      walk(value, visit);
    }
  }
}

const SCALAR_NAMES: Record<ScalarType, string> = {
  string: 'text',
  null: 'nothing',
  boolean: 'a boolean',
  number: 'a number',
  date: 'a date',
};

/** What a node is, for "found …" in a message. */
export function describe(node: YamlNode): string {
  if (node.kind === 'scalar') return SCALAR_NAMES[node.type];
  return node.kind === 'list' ? 'a list' : 'a mapping';
}
