import type { Sections } from '../../model/sections.js';
import { parseAddSection } from '../../project/fragments/fragments.js';
import {
  getItems,
  getPairs,
  isNull,
  isString,
  type YamlList,
  type YamlMap,
  type YamlNode,
  type YamlPair,
} from '../../yaml/node.js';
import type { FragmentSubject } from '../rule-definition.js';

/** A section of a fragment that the project has. */
export interface KnownSection {
  pair: YamlPair;
  kind: 'summary' | 'entries' | 'trivial' | 'add';
}

export function classifySection(
  name: string,
  sections: Sections,
): KnownSection['kind'] | undefined {
  if (name === sections.summary) return 'summary';
  if (name === sections.trivial) return 'trivial';
  if (sections.titles.has(name)) return 'entries';
  return parseAddSection(name) && 'add';
}

export function listKnownSections({ root, sections }: FragmentSubject): KnownSection[] {
  return [...getPairs(root)].flatMap(([name, pair]) => {
    const kind = classifySection(name, sections);
    return kind ? [{ pair, kind }] : [];
  });
}

/** A node that stands where text belongs, and is none. */
export interface NonTextNode {
  node: YamlNode;
  /** "an entry" or "the summary". */
  what: string;
  /** The list that holds it. */
  list?: YamlList;
}

export function listNonTextNodes(fragment: FragmentSubject): NonTextNode[] {
  return listKnownSections(fragment).flatMap(({ pair: { value }, kind }): NonTextNode[] => {
    if (kind === 'summary') {
      const isMisfit = !isString(value) && value.kind !== 'list' && !isNull(value);
      return isMisfit ? [{ node: value, what: 'the summary' }] : [];
    }
    if (kind === 'add' || value.kind !== 'list') return [];
    return value.items
      .filter((item) => !isString(item))
      .map((node) => ({ node, what: 'an entry', list: value }));
  });
}

/** A mapping that only a colon in unquoted text has made. */
export function isMadeByColon(node: YamlNode): node is YamlMap {
  return node.kind === 'map' && !node.flow && !node.alias;
}

/** The items of the `add` sections, each with the type that it announces. */
export function listAddItems({ root }: FragmentSubject): { item: YamlNode; type: string }[] {
  return [...getPairs(root)].flatMap(([name, { value }]) => {
    const type = parseAddSection(name)?.type;
    return type === undefined ? [] : getItems(value).map((item) => ({ item, type }));
  });
}
