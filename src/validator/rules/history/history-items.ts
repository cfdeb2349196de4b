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
import { setKey } from '../../fixes/history-edits.js';
import { defineRule, type Finding, found, type RecordSubject } from '../../rule-definition.js';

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

/** A plugin in a subfolder has no namespace to hold that, so its name does. */
function checkName(
  { history: { file }, isOffered }: RecordSubject,
  item: YamlNode,
  type: string,
): Finding[] {
  const name = getValue(item, 'name');
  if (!isString(name) || !name.text.includes('.')) return [];
  if (isOffered({ type, name: name.text })) return [];
  return [
    found(file, name, `a name must not contain a dot; write "${name.text.split('.').at(-1)}"`),
  ];
}

function checkNamespace(
  file: SourceFile,
  namespace: YamlNode | undefined,
  type: string,
): Finding[] {
  if (!namespace || isNull(namespace)) return [];
  if (type !== 'module') {
    return [found(file, namespace, 'only a module has a namespace; write null')];
  }
  if (isString(namespace) && !/[ /\\]/.test(namespace.text)) return [];
  const message = "a namespace is the module's folders joined by dots, with no space or slash";
  return [found(file, namespace, message)];
}

function findMissingTexts(file: SourceFile, item: YamlNode, type: string): Finding[] {
  if (item.kind !== 'map') return [];
  const hints = {
    description: "write '' if it has none",
    ...(type === 'module' && { namespace: "write '', or the module's folders joined by dots" }),
  };
  return Object.entries(hints)
    .filter(([key]) => isNull(getValue(item, key)))
    .map(([key, hint]) => {
      const at = getPairs(item).get(key)?.key ?? item;
      return found(file, at, `this ${type} has no "${key}"; ${hint}`, setKey(file, item, key, ''));
    });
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
  summary: 'A new plugin has an unknown type, or a wrong name, namespace or description.',
  check: {
    record(record) {
      const { file } = record.history;
      return [
        ...findUnknownTypes(file, record.pair.value),
        ...listRecordedItems(record.pair.value).flatMap(({ item, type }) => [
          ...checkName(record, item, type),
          ...checkNamespace(file, getValue(item, 'namespace'), type),
          ...findMissingTexts(file, item, type),
        ]),
      ];
    },
  },
});
