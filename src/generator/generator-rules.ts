import { declareRule } from '../base/rule.js';

export const templateRule = declareRule({
  id: 'template',
  severity: 'error',
  family: 'fatal',
  summary: 'A template cannot be used.',
});

export const droppedTextRule = declareRule({
  id: 'dropped-text',
  severity: 'warning',
  family: 'loss',
  summary: 'A rendered file holds words that writing it anew drops.',
});
