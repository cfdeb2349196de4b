import { findCut } from '../../analysis/cuts.js';
import { defineRule } from '../../rule-definition.js';

export const truncatedEntry = defineRule({
  id: 'truncated-entry',
  severity: 'error',
  summary: 'YAML cuts a part of the entry off.',
  coversHistory: true,
  isFinal: true,
  check: {
    text(text) {
      const cut = findCut(text);
      return cut?.isSure ? [cut] : [];
    },
  },
});

export const trailingComment = defineRule({
  id: 'trailing-comment',
  severity: 'warning',
  summary: 'A comment follows an unquoted entry, and may be a part of it.',
  coversHistory: true,
  check: {
    text(text) {
      const cut = findCut(text);
      return cut && !cut.isSure ? [cut] : [];
    },
  },
});
