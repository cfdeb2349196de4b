import { declareRule } from '../base/rule.js';

export const unreadableFileRule = declareRule({
  id: 'unreadable-file',
  severity: 'error',
  family: 'loss',
  summary: 'The file cannot be read.',
});

export const outsideProjectRule = declareRule({
  id: 'outside-project',
  severity: 'error',
  family: 'loss',
  summary: 'A symbolic link leads out of the project.',
});

export const encodingRule = declareRule({
  id: 'encoding',
  severity: 'error',
  family: 'loss',
  summary: 'The file is neither UTF-8 nor UTF-16.',
});

export const limitRule = declareRule({
  id: 'limit',
  severity: 'error',
  family: 'loss',
  summary: 'The file is too large or too deeply nested.',
});
