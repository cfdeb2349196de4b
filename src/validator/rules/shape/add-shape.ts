import type { SourceFile } from '../../../base/source.js';
import {
  describe,
  getPairs,
  isNull,
  isString,
  shadowedPairs,
  type YamlNode,
} from '../../../yaml/node.js';
import { listAddItems } from '../../analysis/written-sections.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';
import { nearest } from '../../spelling.js';

/** An item of `add plugin.TYPE` or `add object.TYPE`. */
function checkAddItem(file: SourceFile, item: YamlNode, type: string): Finding[] {
  const keys = type === 'module' ? ['name', 'description', 'namespace'] : ['name', 'description'];
  const problem = (at: YamlNode, message: string): Finding => found(file, at, message);
  if (item.kind !== 'map') {
    return [
      problem(
        item,
        `a new ${type} must be a mapping with ${keys.join(', ')}, not ${describe(item)}`,
      ),
    ];
  }
  const pairs = getPairs(item);
  const missing = keys.filter((key) => !pairs.has(key));
  const misspelt = new Set<string | undefined>();
  const wrong = [...pairs].flatMap(([name, { key, value }]) => {
    if (keys.includes(name)) {
      return isString(value)
        ? []
        : [problem(value, `"${name}" must be text, not ${describe(value)}; put it in quotes`)];
    }
    if (name === 'namespace') {
      return isNull(value) ? [] : [problem(key, 'only a module has a "namespace"; remove it')];
    }
    const meant = nearest(name, missing);
    misspelt.add(meant);
    return [
      problem(
        key,
        `unknown key "${name}"; ${meant ? `did you mean "${meant}"?` : `use only ${keys.join(', ')}`}`,
      ),
    ];
  });
  const hint = (key: string): string =>
    key === 'namespace' ? `add "namespace: ''", or the module's folders joined by dots` : 'add it';
  return [
    ...missing
      .filter((key) => !misspelt.has(key))
      .map((key) => problem(item, `this ${type} has no "${key}"; ${hint(key)}`)),
    ...shadowedPairs(item).map(({ key }) =>
      problem(key, `"${key.text}" appears twice; start each ${type} with "- "`),
    ),
    ...wrong,
  ];
}

export const addShape = defineRule({
  id: 'add-shape',
  severity: 'error',
  family: 'loss',
  summary: 'An item of an "add" section lacks a key, or has a wrong one.',
  check: {
    fragment: (fragment) =>
      listAddItems(fragment).flatMap(({ item, type }) => checkAddItem(fragment.file, item, type)),
  },
});
