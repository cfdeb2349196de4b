import { pickLosses } from '../../analysis/markup-findings.js';
import { defineRule } from '../../rule-definition.js';

export const rstComment = defineRule({
  id: 'rst-comment',
  severity: 'warning',
  summary: 'RST hides this text from readers.',
  check: { text: (text) => pickLosses(text, 'hidden-text') },
});

export const rstBackslash = defineRule({
  id: 'rst-backslash',
  severity: 'warning',
  summary: 'RST drops a backslash outside a literal.',
  check: { text: (text) => pickLosses(text, 'backslash') },
});
