import { errorAt, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import {
  describe,
  isNull,
  isString,
  getPairs,
  shadowedPairs,
  type YamlNode,
} from '../../yaml/node.js';
import { nearest } from '../spelling.js';

/** An item of `add plugin.TYPE` or `add object.TYPE`. */
export function addItemProblems(file: SourceFile, item: YamlNode, type: string): Problem[] {
  const keys = type === 'module' ? ['name', 'description', 'namespace'] : ['name', 'description'];
  const problem = (at: YamlNode, message: string): Problem =>
    errorAt(file, at, 'add-shape', message);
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
    if (name === 'namespace')
      return isNull(value) ? [] : [problem(key, 'only a module has a "namespace"; remove it')];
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
      problem(key, `"${key.text}" stands twice; start each ${type} with "- "`),
    ),
    ...wrong,
  ];
}
