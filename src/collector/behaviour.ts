import { byCodePoint } from '../base/order.js';
import { makeSource, type SourceFile } from '../base/source.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';
import { getItems, getPairs, getValue, isNull, type YamlNode } from '../yaml/node.js';
import { parseLeniently } from '../yaml/read/parse-yaml.js';
import { isTrue } from '../yaml/scalar.js';
import { buildAssignmentPatterns, findAssignments } from './python/assignments.js';

// What a plugin's documentation decides, as opposed to what it only describes.

const DOCUMENTATION = buildAssignmentPatterns('DOCUMENTATION', 'module');
const FRAGMENT_PARTS = buildAssignmentPatterns('[A-Z][A-Z_\\d]*', 'indented');
const DESCRIBING_KEY =
  /^(?:description|version_added(?:_collection)?|why|alternatives?|warning_text)$/;
const UNORDERED_KEY = /^(?:choices|aliases|extends_documentation_fragment)$/;

/** Ansible takes the settings of these types from their documentation. */
export const CONFIGURED_TYPES = PLUGIN_TYPES.filter(
  (type) => !['module', 'filter', 'test'].includes(type) && !type.startsWith('eda_'),
);

function parseText(file: SourceFile, text: string | undefined): YamlNode | undefined {
  return text === undefined ? undefined : parseLeniently(makeSource(file.path, text));
}

/** The documentation in a plugin's code or sidecar, if it can be read. */
export function parseWholeDocumentation(file: SourceFile): YamlNode | undefined {
  if (!file.path.endsWith('.py')) return getValue(parseText(file, file.text), 'DOCUMENTATION');
  return parseText(file, findAssignments(file.text, DOCUMENTATION).at(-1)?.value?.text);
}

/** Equal for nodes that hold the same, whatever their quotes, layout and order of keys. */
export function describeValue(
  node: YamlNode | undefined,
  isLeftOut?: (key: string) => boolean,
): unknown {
  if (node === undefined || isNull(node)) return null;
  if (node.kind === 'list') return node.items.map((item) => describeValue(item, isLeftOut));
  if (node.kind === 'scalar') return node.type === 'boolean' ? isTrue(node) : node.text;
  return listSortedPairs(node)
    .filter(([key]) => !isLeftOut?.(key))
    .map(([key, value]) => [key, describeValue(value, isLeftOut)]);
}

function listSortedPairs(node: YamlNode | undefined): [string, YamlNode][] {
  const pairs = Array.from(getPairs(node), ([key, { value }]): [string, YamlNode] => [key, value]);
  return pairs.sort(([a], [b]) => byCodePoint(a, b));
}

function describeSetting(key: string, node: YamlNode | undefined): unknown {
  if (key === 'options' || key === 'suboptions') return describeOptions(node);
  if (key === 'default') return describeValue(node);
  if (!UNORDERED_KEY.test(key)) return describeValue(node, (inner) => DESCRIBING_KEY.test(inner));
  // Choices may be a mapping to their descriptions.
  const items = node?.kind === 'scalar' ? [node] : getItems(node);
  return [...getPairs(node).keys(), ...items.map((item) => String(describeValue(item)))].sort();
}

function describeOptions(options: YamlNode | undefined): unknown {
  return listSortedPairs(options).map(([name, option]) => [
    name,
    listSortedPairs(option)
      .filter(([key]) => !DESCRIBING_KEY.test(key))
      .map(([key, value]) => [key, describeSetting(key, value)])
      // That says what is so anyway.
      .filter(([key, value]) => !(key === 'required' && value === false)),
  ]);
}

export function describeSettings(documentation: YamlNode | undefined): string {
  const keys = ['options', 'extends_documentation_fragment'];
  return JSON.stringify(keys.map((key) => describeSetting(key, getValue(documentation, key))));
}

/** The same for each part of a documentation fragment. */
export function describeSharedSettings(file: SourceFile): string {
  return findAssignments(file.text, FRAGMENT_PARTS)
    .map(({ name, value }) => name + describeSettings(parseText(file, value?.text)))
    .sort()
    .join();
}
