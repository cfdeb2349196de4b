import type { SourceFile } from '../../../base/source.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../../model/plugin-types.js';
import { historyUnknownKeyRule } from '../../../project/history/history-rules.js';
import {
  getItems,
  getPairs,
  getValue,
  isNull,
  isString,
  type YamlNode,
} from '../../../yaml/node.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

const TYPES_BY_GROUP = {
  plugins: PLUGIN_TYPES.filter((type) => type !== 'module'),
  objects: OBJECT_TYPES,
};

/** The new modules, plugins and objects of a release, as written. */
function listRecordedItems(release: YamlNode): { item: YamlNode; type: string }[] {
  const typed = Object.keys(TYPES_BY_GROUP).flatMap((group) =>
    [...getPairs(getValue(release, group))].map(([type, { value }]) => ({ type, list: value })),
  );
  const lists = [{ type: 'module', list: getValue(release, 'modules') }, ...typed];
  return lists.flatMap(({ type, list }) => getItems(list).map((item) => ({ item, type })));
}

function findUnknownKeys(file: SourceFile, node: YamlNode, known: string[]): Finding[] {
  return [...getPairs(node)]
    .filter(([name]) => !known.includes(name))
    .map(([name, { key }]) =>
      found(file, key, `unknown key "${name}"; use only ${known.join(', ')}`),
    );
}

function findUnknownTypes(file: SourceFile, release: YamlNode): Finding[] {
  return Object.entries(TYPES_BY_GROUP).flatMap(([group, types]) =>
    [...getPairs(getValue(release, group))]
      .filter(([type]) => !types.includes(type))
      .map(([type, { key }]) =>
        found(file, key, `unknown type "${type}"; use one of ${types.join(', ')}`),
      ),
  );
}

function checkName(file: SourceFile, name: YamlNode | undefined): Finding[] {
  if (!isString(name) || !name.text.includes('.')) return [];
  return [found(file, name, `a name holds no dot; write "${name.text.split('.').at(-1)}"`)];
}

function checkNamespace(
  file: SourceFile,
  namespace: YamlNode | undefined,
  type: string,
): Finding[] {
  if (!namespace || isNull(namespace)) return [];
  if (type !== 'module')
    return [found(file, namespace, 'only a module has a namespace; write null')];
  if (isString(namespace) && !/[ /\\]/.test(namespace.text)) return [];
  const message = "a namespace is the module's folders joined by dots, with no space or slash";
  return [found(file, namespace, message)];
}

export const historyUnknownKey = defineRule({
  ...historyUnknownKeyRule,
  check: {
    history: ({ history }) => findUnknownKeys(history.file, history.root, ['ancestor', 'releases']),
    record: ({ history, pair }) =>
      listRecordedItems(pair.value).flatMap(({ item }) =>
        findUnknownKeys(history.file, item, ['name', 'description', 'namespace']),
      ),
  },
});

export const historyPlugin = defineRule({
  id: 'history-plugin',
  severity: 'error',
  summary: 'A new plugin has an unknown type, or a wrong name or namespace.',
  check: {
    record: ({ history: { file }, pair }) => [
      ...findUnknownTypes(file, pair.value),
      ...listRecordedItems(pair.value).flatMap(({ item, type }) => [
        ...checkName(file, getValue(item, 'name')),
        ...checkNamespace(file, getValue(item, 'namespace'), type),
      ]),
    ],
  },
});
