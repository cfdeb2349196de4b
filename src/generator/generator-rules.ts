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
  summary: 'Regenerating a file drops text that is not in the history.',
});
