import { groupBy } from '../../base/order.js';
import type { Value } from '../../base/value.js';
import { toValue } from '../../yaml/data.js';
import { getItems, getPairs, getText, getValue, isNull, type YamlNode } from '../../yaml/node.js';
import { type Deprecation, joinProse, parseDeprecation } from '../documentation.js';
import { type Layer, type LayeredPair, locateStated, mergeLayers } from './layers.js';
import type { OptionSpec, OptionSpecs, SourceKind } from './spec.js';
import { toBoolean } from './values.js';

const SOURCE_KEYS = ['env', 'ini', 'vars'];

/** Choices may be a mapping to their descriptions. */
function parseChoices(node: YamlNode | undefined): Value[] | undefined {
  if (node === undefined || isNull(node)) return undefined;
  const nodes = node.kind === 'map' ? [...getPairs(node).values()].map(({ key }) => key) : [node];
  const choices = nodes.flatMap(toValue);
  return choices.length > 0 ? choices : undefined;
}

/** One text stands for a list of one. */
export function listTexts(node: YamlNode | undefined): string[] {
  return (node?.kind === 'scalar' ? [node] : getItems(node)).flatMap((item) => getText(item) ?? []);
}

/** One that names another collection counts in that one's versions. */
function parseOwnDeprecation(node: YamlNode | undefined, own?: string): Deprecation | undefined {
  const deprecation = parseDeprecation(node);
  const collection = getText(getValue(node, 'collection_name')) ?? own;
  if (collection !== own && own !== undefined) delete deprecation?.removedIn;
  return deprecation;
}

function listDeprecatedSources(
  keys: Map<string, LayeredPair>,
  collection: string | undefined,
): OptionSpec['deprecatedSources'] {
  return SOURCE_KEYS.flatMap((key) => keys.get(key) ?? []).flatMap(({ value, layer }) =>
    getItems(value).flatMap((source) => {
      const notice = getPairs(source).get('deprecated');
      const deprecated = parseOwnDeprecation(notice?.value, collection);
      const name = getText(getValue(source, 'name') ?? getValue(source, 'key'));
      if (!notice || !deprecated || name === undefined) return [];
      return { name, deprecated, locate: () => layer.place(notice.key) };
    }),
  );
}

function nameSource(kind: SourceKind, source: YamlNode): string | undefined {
  if (kind === 'variables') return getText(getValue(source, 'name'));
  const key = getText(getValue(source, 'key'))?.toLowerCase();
  return key && `${getText(getValue(source, 'section')) ?? 'defaults'}.${key}`;
}

function parseSources(
  kind: SourceKind,
  node: YamlNode | undefined,
  collection: string | undefined,
): ReturnType<OptionSpec['listSources']> {
  return getItems(node).flatMap((source) => {
    const key = nameSource(kind, source);
    const deprecated = parseOwnDeprecation(getValue(source, 'deprecated'), collection);
    return key ? { key, deprecated } : [];
  });
}

function parseOption(
  { key: name, layer: { place } }: LayeredPair,
  all: LayeredPair[],
  collection: string | undefined,
): OptionSpec {
  const keys = mergeLayers(all.map(({ value, layer }) => ({ ...layer, node: value })));
  const get = (key: string): YamlNode | undefined => keys.get(key)?.value;
  // A role's argument spec nests under `options`.
  const nested = keys.get('suboptions') ?? keys.get('options');
  return {
    name: name.text,
    aliases: listTexts(get('aliases')),
    type: getText(get('type')),
    elements: getText(get('elements')),
    isRequired: toBoolean(toValue(get('required'))) ?? false,
    default: toValue(get('default')),
    choices: parseChoices(get('choices')),
    versionAdded: getText(get('version_added')),
    deprecated: parseOwnDeprecation(get('deprecated'), collection),
    deprecatedSources: listDeprecatedSources(keys, collection),
    listSources: (kind) => parseSources(kind, get(kind === 'config' ? 'ini' : 'vars'), collection),
    readDescription: () => joinProse(get('description')) ?? '',
    fragment: all.at(-1)?.layer.fragment,
    options: parseOptions(nested ? [{ ...nested.layer, node: nested.value }] : [], collection),
    // A change keeps its option, which must not keep all the plugin's other options with it.
    locate(key = '') {
      const stated = keys.get(key);
      return stated ? locateStated(stated) : place(name);
    },
  };
}

/**
 * Each layer is a mapping of options. As in Ansible, those of one name are merged key by key, and
 * no deeper: suboptions come from one layer.
 */
export function parseOptions(
  layers: readonly Layer[],
  collection: string | undefined,
): OptionSpecs {
  const stated = layers.flatMap((layer) => [...mergeLayers([layer]).values()]);
  const options: OptionSpecs = new Map();
  for (const [name, all] of groupBy(stated, ({ key }) => key.text)) {
    if (all[0]) options.set(name, parseOption(all[0], all, collection));
  }
  return options;
}
