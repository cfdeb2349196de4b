import { isIsoDate } from '../../../model/dates.js';
import type { VersionScheme } from '../../../model/version-scheme.js';
import { historyVersionRule } from '../../../project/history/history-rules.js';
import type { History } from '../../../project/history/history.js';
import { describe, getValue, isNull, type YamlNode } from '../../../yaml/node.js';
import { quoteScalar } from '../../fixes/history-edits.js';
import { defineRule, type Finding, found, type RecordSubject } from '../../rule-definition.js';

/**
 * `version` is what fraglog understands by the node. Other tools take only text, as the scheme has
 * it.
 */
function checkSpelling(
  { file }: History,
  { allowsPrefix }: VersionScheme,
  node: YamlNode | undefined,
  version: string | undefined,
): Finding[] {
  if (node?.kind !== 'scalar' || version === undefined) return [];
  if (node.type !== 'string') {
    const message = `a version must be text, not ${describe(node)}; write '${version}' in quotes`;
    return [found(file, node, message, quoteScalar(node, version))];
  }
  if (node.text === version || allowsPrefix) return [];
  const fix = node.alias ? undefined : [{ start: node.start, end: node.end, text: version }];
  return [found(file, node, `"${node.text}" is not a semantic version; write ${version}`, fix)];
}

function checkOrder({
  history: { file, ancestor },
  versions,
  version,
  pair,
}: RecordSubject): Finding[] {
  if (ancestor === undefined || versions.compare(version, ancestor) > 0) return [];
  const message = `${version} does not come after the ancestor ${ancestor}; fix one of them`;
  return [found(file, pair.key, message)];
}

export const historyVersion = defineRule({
  ...historyVersionRule,
  check: {
    history: ({ history, versions }) =>
      checkSpelling(history, versions, getValue(history.root, 'ancestor'), history.ancestor),
    record: (record) => [
      ...checkSpelling(record.history, record.versions, record.pair.key, record.version),
      ...checkOrder(record),
    ],
  },
});

export const historyDate = defineRule({
  id: 'history-date',
  severity: 'error',
  summary: 'A release date is missing, or is not an ISO date in quotes.',
  check: {
    record({ history: { file }, version, pair }) {
      const date = getValue(pair.value, 'release_date');
      const isRelease = pair.value.kind === 'map' || isNull(pair.value);
      if (isRelease && isNull(date)) {
        return [
          found(file, pair.key, `release ${version} has no date; add "release_date: 'YYYY-MM-DD'"`),
        ];
      }
      if (date?.kind !== 'scalar') return [];
      if (!isIsoDate(date.text)) {
        return [found(file, date, `"${date.text}" is not a date; write it as 'YYYY-MM-DD'`)];
      }
      if (date.type === 'string') return [];
      return [
        found(file, date, `a date must be in quotes; write '${date.text}'`, quoteScalar(date)),
      ];
    },
  },
});
