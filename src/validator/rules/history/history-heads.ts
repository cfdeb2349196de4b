import { isIsoDate } from '../../../model/dates.js';
import { historyVersionRule } from '../../../project/history/history-rules.js';
import { getText, getValue } from '../../../yaml/node.js';
import { defineRule, found } from '../../rule-definition.js';

export const historyVersion = defineRule({
  ...historyVersionRule,
  check: {
    record({ history: { file, ancestor }, versions, version, pair }) {
      if (ancestor === undefined || versions.compare(version, ancestor) > 0) return [];
      const message = `${version} does not come after the ancestor ${ancestor}; mend one of them`;
      return [found(file, pair.key, message)];
    },
  },
});

export const historyDate = defineRule({
  id: 'history-date',
  severity: 'error',
  summary: 'A release date is not an ISO date.',
  check: {
    record({ history, pair }) {
      const date = getValue(pair.value, 'release_date');
      const text = getText(date);
      if (!date || text === undefined || isIsoDate(text)) return [];
      return [found(history.file, date, `"${text}" is not a date; write it as 'YYYY-MM-DD'`)];
    },
  },
});
