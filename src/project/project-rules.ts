import { declareRule } from '../base/rule.js';

export const configRule = declareRule({
  id: 'config',
  severity: 'error',
  family: 'fatal',
  summary: 'The config cannot be used.',
});

export const manifestRule = declareRule({
  id: 'manifest',
  severity: 'error',
  family: 'fatal',
  summary: 'The manifest cannot be used.',
});

export const archiveRule = declareRule({
  id: 'archive',
  severity: 'error',
  family: 'fatal',
  summary: 'A fragment cannot be archived, because a different file has its name.',
});
