import type { Range } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import {
  blankRelease,
  type NewItem,
  type NewItemGroup,
  type Release,
} from '../../model/changes.js';
import type { Sections } from '../../model/sections.js';
import {
  describe,
  getPairs,
  getText,
  getValue,
  isNull,
  isString,
  type YamlNode,
  type YamlPair,
} from '../../yaml/node.js';
import { historySectionRule, historyShapeRule, historyUnknownKeyRule } from './history-rules.js';

/** Notes a part of the history that cannot be used. */
export type Report = (at: Range, rule: Rule, cause: string) => void;

/** Reads the parts of one release by shape. An empty value counts as absent. */
class Parts {
  constructor(readonly report: Report) {}

  private misfit(node: YamlNode, name: string, wanted: string): void {
    if (!isNull(node)) {
      this.report(node, historyShapeRule, `${name} must be ${wanted}, not ${describe(node)}`);
    }
  }

  pairs(node: YamlNode, name: string): Map<string, YamlPair> {
    if (node.kind !== 'map') this.misfit(node, name, 'a mapping');
    return getPairs(node);
  }

  items(node: YamlNode, name: string): YamlNode[] {
    if (node.kind === 'list') return node.items;
    this.misfit(node, name, 'a list');
    return [];
  }

  /** A date or a number is understood as it is written. */
  scalar(node: YamlNode, name: string): string | undefined {
    if (node.kind !== 'scalar') this.misfit(node, name, 'text');
    return getText(node);
  }

  text(node: YamlNode, name: string): string | undefined {
    if (isString(node)) return node.text;
    this.misfit(node, name, 'text');
    return undefined;
  }

  texts(node: YamlNode, name: string): string[] {
    const itemName = `an item of ${name}`;
    return this.items(node, name)
      .map((item) => this.text(item, itemName))
      .filter((text) => text !== undefined);
  }

  newItems(node: YamlNode, group: NewItemGroup, type: string): NewItem[] {
    return this.items(node, `"${group === 'modules' ? group : type}"`).flatMap((item) => {
      const found = parseNewItem(item, group, type);
      if (!found) {
        this.report(
          item,
          historyShapeRule,
          `a new ${type} must be a mapping with a name and a description as text`,
        );
      }
      return found ?? [];
    });
  }
}

function parseNewItem(node: YamlNode, group: NewItemGroup, type: string): NewItem | undefined {
  const pairs = getPairs(node);
  const name = pairs.get('name')?.value;
  const description = pairs.get('description')?.value;
  if (!isString(name) || !(isNull(description) || isString(description))) return undefined;
  const namespace = group === 'modules' ? (getText(getValue(node, 'namespace')) ?? '') : null;
  return { group, type, name: name.text, namespace, description: getText(description) ?? null };
}

function readChanges(release: Release, node: YamlNode, sections: Sections, parts: Parts): void {
  for (const [section, { key, value }] of parts.pairs(node, '"changes"')) {
    if (section === sections.summary) release.summary = parts.text(value, `"${section}"`);
    else if (sections.titles.has(section)) {
      const texts = parts.texts(value, `"${section}"`);
      const isEmptyList = value.kind === 'list' && value.items.length === 0;
      if (texts.length > 0 || isEmptyList) release.entries.set(section, texts);
    } else if (section !== sections.trivial) {
      parts.report(key, historySectionRule, `"${section}" is not a configured section`);
    }
  }
}

export function readRelease(
  version: string,
  node: YamlNode,
  sections: Sections,
  report: Report,
): Release {
  const release = blankRelease(version);
  const parts = new Parts(report);
  const newItems: NewItem[][] = [];
  for (const [name, { key, value }] of parts.pairs(node, `release ${version}`)) {
    if (name === 'release_date') release.date = parts.scalar(value, `"${name}"`);
    else if (name === 'codename') release.codename = parts.scalar(value, `"${name}"`);
    else if (name === 'changes') readChanges(release, value, sections, parts);
    else if (name === 'fragments') release.fragments = parts.texts(value, `"${name}"`);
    else if (name === 'modules') newItems.push(parts.newItems(value, name, 'module'));
    else if (name === 'plugins' || name === 'objects') {
      for (const [type, pair] of parts.pairs(value, `"${name}"`)) {
        newItems.push(parts.newItems(pair.value, name, type));
      }
    } else {
      report(
        key,
        historyUnknownKeyRule,
        `"${name}" is not a key of a release (sections go under "changes")`,
      );
    }
  }
  return { ...release, newItems: newItems.flat() };
}
