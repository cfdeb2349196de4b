import { declareRule } from '../../base/rule.js';

// What reading the history finds. Outside the gates each is a warning, since the rest can be used.

export const historyShapeRule = declareRule({
  id: 'history-shape',
  severity: 'error',
  summary: 'A part of changelog.yaml has the wrong type.',
});

export const historyVersionRule = declareRule({
  id: 'history-version',
  severity: 'error',
  summary: 'A version does not parse, or does not come after the ancestor.',
});

export const historySectionRule = declareRule({
  id: 'history-section',
  severity: 'error',
  summary: 'A release has a section that is not configured.',
});

export const historyDuplicateKeyRule = declareRule({
  id: 'history-duplicate-key',
  severity: 'warning',
  summary: 'A key appears twice, so the first is lost.',
});

export const historyUnknownKeyRule = declareRule({
  id: 'history-unknown-key',
  severity: 'warning',
  summary: 'A key is not part of the format.',
});
