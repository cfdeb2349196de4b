import path from 'node:path';
import { groupBy } from '../../../base/order.js';
import { toPosition } from '../../../base/source.js';
import { listed } from '../../../base/text.js';
import { duplicateSummaryRule } from '../../../release/release-rules.js';
import type { Text } from '../../prose.js';
import { defineRule, found } from '../../rule-definition.js';

const NAMES_SHOWN = 3;

export const duplicateSummary = defineRule({
  ...duplicateSummaryRule,
  check: {
    pending({ texts }) {
      const summaries = texts.filter(({ role }) => role === 'summary');
      if (summaries.length < 2) return [];
      const nameFile = ({ file }: Text): string => path.basename(file.path);
      return summaries.map((summary) => {
        const others = summaries.slice(0, NAMES_SHOWN + 1).filter((other) => other !== summary);
        const more = summaries.length - 1 - others.length;
        const all = listed([
          ...[summary, ...others].map(nameFile),
          ...(more > 0 ? [`${more} more`] : []),
        ]);
        const message = `a release has one summary, but ${all} each have one; merge them`;
        return found(summary.file, summary.node, message);
      });
    },
  },
});

export const duplicateEntry = defineRule({
  id: 'duplicate-entry',
  severity: 'warning',
  summary: 'The same entry is pending twice.',
  check: {
    pending({ texts, isReported }) {
      const entries = texts.filter(({ role }) => role === 'entry');
      return [...groupBy(entries, ({ node }) => node.text.trim()).values()].flatMap((group) => {
        if (group.length < 2) return [];
        // The copy that the user did not ask about counts as the original.
        const original = group.find(({ file }) => !isReported(file.path)) ?? group[0];
        if (!original) return [];
        const { line } = toPosition(original.file, original.node.start);
        const place = `${path.basename(original.file.path)}, line ${line}`;
        const message = `the same entry is also in ${place}; remove one of them`;
        return group
          .filter((text) => text !== original)
          .map(({ file, node }) => found(file, node, message));
      });
    },
  },
});
