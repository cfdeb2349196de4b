import { LIST_MARKS } from '../../fixes/entry-starts.js';
import { defineRule, foundInText } from '../../rule-definition.js';

const LEADING_MARK = new RegExp(`^[${LIST_MARKS}][ \\t]+(?=\\S)`);

export const listMark = defineRule({
  id: 'list-mark',
  severity: 'warning',
  summary: 'An entry starts with a bullet of its own.',
  check: {
    text(text) {
      const entry = text.node.text;
      const mark = text.role === 'entry' ? LEADING_MARK.exec(entry)?.[0] : undefined;
      const first = text.parsed.blocks[0];
      if (mark === undefined || (first?.kind === 'list' && first.items.length > 1)) return [];
      const fix = entry.trim().includes('\n')
        ? undefined
        : [{ start: 0, end: mark.length, text: '' }];
      const message =
        'the changelog adds a bullet to each entry, so this one would have two; remove it';
      return [foundInText(text, { start: 0, end: 1 }, message, fix)];
    },
  },
});
