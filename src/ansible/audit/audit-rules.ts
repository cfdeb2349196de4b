import { declareRule } from '../../base/rule.js';

export const unannouncedBreakRule = declareRule({
  id: 'unannounced-break',
  severity: 'warning',
  summary: 'A change can break a playbook, and no entry announces it.',
});

export const nonMajorBreakRule = declareRule({
  id: 'non-major-break',
  severity: 'warning',
  summary: 'A change can break a playbook, in a version that is not major.',
});

export const undeprecatedRemovalRule = declareRule({
  id: 'undeprecated-removal',
  severity: 'warning',
  summary: 'Something is removed that no earlier release deprecated.',
});

export const optionVersionAddedRule = declareRule({
  id: 'option-version-added',
  severity: 'warning',
  summary: 'A new option has no version_added, or one that is not the coming version.',
});

export const overdueRemovalRule = declareRule({
  id: 'overdue-removal',
  severity: 'warning',
  summary: 'Something deprecated is still there in the version that was to remove it.',
});

export const AUDIT_RULES = [
  unannouncedBreakRule,
  nonMajorBreakRule,
  undeprecatedRemovalRule,
  optionVersionAddedRule,
  overdueRemovalRule,
] as const;
