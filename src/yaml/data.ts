import type { Value } from '../base/value.js';
import { getPairs, type YamlNode } from './node.js';
import { isTrue } from './scalar.js';
import type { YamlOut } from './write/emit.js';

export type YamlMapping = Map<string, YamlOut>;

/** What a node means, in the form that the emitter takes: aliases and merges are written out. */
export function toData(node: YamlNode): YamlOut {
  if (node.kind === 'list') return node.items.map(toData);
  if (node.kind === 'map') {
    const mapping: YamlMapping = new Map();
    for (const [key, { value }] of getPairs(node)) mapping.set(key, toData(value));
    return mapping;
  }
  if (node.type === 'null') return null;
  return node.type === 'string' ? node.text : { verbatim: node.text };
}

export const OCTAL = /^0[0-7]+$/;

/** A number that JSON cannot hold, or that counts in sixties, stays text. */
function parseNumber(text: string): Value {
  const digits = text.replaceAll('_', '');
  const number = OCTAL.test(digits) ? parseInt(digits, 8) : Number(digits);
  return Number.isFinite(number) && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

export function toValue(node: YamlNode | undefined): Value {
  if (node === undefined) return null;
  if (node.kind === 'list') return node.items.map(toValue);
  if (node.kind === 'map') {
    const pairs = Array.from(getPairs(node), ([key, { value }]) => [key, toValue(value)] as const);
    return Object.fromEntries(pairs);
  }
  if (node.type === 'null') return null;
  if (node.type === 'boolean') return isTrue(node);
  return node.type === 'number' ? parseNumber(node.text) : node.text;
}

export function asMapping(value: YamlOut | undefined): YamlMapping {
  return value instanceof Map ? value : new Map<string, YamlOut>();
}

export function asList(value: YamlOut | undefined): YamlOut[] {
  return Array.isArray(value) ? value : [];
}

export function isEmptyData(value: YamlOut): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === null || (value instanceof Map && value.size === 0);
}

function hasCounterpart(value: YamlOut, other: YamlOut | undefined): boolean {
  return other !== undefined && isSameData(value, other);
}

function isIdentical(a: YamlOut, b: YamlOut): boolean {
  return Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((item, index) => hasCounterpart(item, b[index]))
    : a === b;
}

/** As comparing fingerprints, but quick where little differs. */
export function isSameData(a: YamlOut, b: YamlOut): boolean {
  if (!(a instanceof Map && b instanceof Map)) {
    return isIdentical(a, b) || fingerprint(a) === fingerprint(b);
  }
  return a.size === b.size && [...a].every(([key, value]) => hasCounterpart(value, b.get(key)));
}

/**
 * Equal for values that differ only in the order of keys and items, or in a text's final line
 * breaks.
 */
export function fingerprint(value: YamlOut): string {
  if (typeof value === 'string') return `${value.trimEnd().length}"${value.trimEnd()}`;
  if (value === null) return '~';
  if (Array.isArray(value)) return `[${value.map(fingerprint).sort().join()}]`;
  if (!(value instanceof Map)) return value.verbatim;
  const pairs = Array.from(value, ([key, item]) => fingerprint(key) + fingerprint(item));
  return `{${pairs.sort().join()}}`;
}
