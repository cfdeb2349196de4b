import { declareRule } from '../base/rule.js';

export const droppedRule = declareRule({
  id: 'dropped',
  severity: 'warning',
  family: 'loss',
  summary: 'A refresh, a reformat or a second announcement drops something.',
});

export const refreshRule = declareRule({
  id: 'refresh',
  severity: 'warning',
  summary: 'Fragments cannot be refreshed, because they are not kept.',
});

export const duplicateSummaryRule = declareRule({
  id: 'duplicate-summary',
  severity: 'error',
  family: 'loss',
  summary: 'Two pending fragments each have a summary.',
});
