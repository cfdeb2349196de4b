import { toShortName } from '../../../model/changes.js';
import { getValue, isString } from '../../../yaml/node.js';
import { listAddItems } from '../../analysis/written-sections.js';
import { defineRule, found } from '../../rule-definition.js';

export const addName = defineRule({
  id: 'add-name',
  severity: 'warning',
  family: 'convention',
  summary: 'A new item is given by its full name instead of its short name.',
  check: {
    fragment: (fragment) =>
      listAddItems(fragment).flatMap(({ item }) => {
        const name = getValue(item, 'name');
        if (!isString(name) || !/[./]/.test(name.text)) return [];
        const message = `a new item should have its short name; write "${toShortName(name.text)}"`;
        return [found(fragment.file, name, message)];
      }),
  },
});
