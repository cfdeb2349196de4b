import { excerpt } from '../../../base/text.js';
import type { Inline } from '../../../markup/text-tree.js';
import { MAX_FAULTS } from '../../prose.js';
import { defineRule, foundInText } from '../../rule-definition.js';

export const singleBackticks = defineRule({
  id: 'single-backticks',
  severity: 'warning',
  family: 'convention',
  summary: 'Single backticks stand where code is meant.',
  check: {
    text(text) {
      const entry = text.node.text;
      // A span with a role of its own is in italics on purpose.
      const isBare = ({ kind, start, end }: Inline): boolean =>
        kind === 'default-role' && entry[start] === '`' && entry[end - 1] === '`';
      return text
        .inlines()
        .filter(isBare)
        .slice(0, MAX_FAULTS)
        .map((span) => {
          const code = excerpt(`\`${entry.slice(span.start, span.end)}\``);
          return foundInText(
            text,
            span,
            `single backticks give italics in RST; for code, write ${code}`,
          );
        });
    },
  },
});
