import { FILE_START } from '../../../base/problem.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../../model/plugin-types.js';
import { historyShapeRule } from '../../../project/history/history-rules.js';
import type { History } from '../../../project/history/history.js';
import { describe, getItems, getPairs, getValue, isNull } from '../../../yaml/node.js';
import { quoteScalar, removeKey, setKey } from '../../fixes/history-edits.js';
import { defineRule, type Finding, found, type RecordSubject } from '../../rule-definition.js';

// fraglog reads past all of these, but antsibull-changelog and the tools built on it do not.

function checkTop({ file, root, isMissing }: History): Finding[] {
  if (isMissing) return [];
  const releases = getPairs(root).get('releases');
  if (!releases) {
    const wayOut = 'restore it from version control, or write "releases: {}" if there are none yet';
    return [found(file, FILE_START, `the file has no "releases"; ${wayOut}`)];
  }
  if (!isNull(releases.value)) return [];
  const fix = setKey(file, root, 'releases', new Map());
  return [found(file, releases.key, '"releases" is empty; write "releases: {}"', fix)];
}

function findNullParts({ history: { file }, pair, sections }: RecordSubject): Finding[] {
  const partsByKey = {
    changes: [sections.summary, ...sections.titles.keys()],
    plugins: PLUGIN_TYPES,
    objects: OBJECT_TYPES,
  };
  return Object.entries(partsByKey).flatMap(([part, names]) =>
    [...getPairs(getValue(pair.value, part))]
      .filter(([name, { value }]) => isNull(value) && names.includes(name))
      .map(([name, { key }]) => {
        const message = `"${name}" is empty; remove it, or fill it in`;
        return found(file, key, message, removeKey(file, pair.value, part, name));
      }),
  );
}

function findNullItems({ history: { file }, pair }: RecordSubject): Finding[] {
  const sections = [...getPairs(getValue(pair.value, 'changes')).values()];
  return [getValue(pair.value, 'fragments'), ...sections.map(({ value }) => value)]
    .flatMap(getItems)
    .filter(isNull)
    .map((item) => found(file, item, 'this item is empty; remove it, or fill it in'));
}

function checkCodename({ history: { file }, pair }: RecordSubject): Finding[] {
  const codename = getValue(pair.value, 'codename');
  if (codename?.kind !== 'scalar' || codename.type === 'string' || isNull(codename)) return [];
  const message = `"codename" must be text, not ${describe(codename)}; put it in quotes`;
  return [found(file, codename, message, quoteScalar(codename))];
}

export const historyShape = defineRule({
  ...historyShapeRule,
  check: {
    history: ({ history }) => checkTop(history),
    record: (record) => [
      ...findNullParts(record),
      ...findNullItems(record),
      ...checkCodename(record),
    ],
  },
});
