import { declareRule } from '../../base/rule.js';

export const yamlSyntaxRule = declareRule({
  id: 'yaml-syntax',
  severity: 'error',
  family: 'loss',
  summary: 'The YAML does not parse.',
});
