import { declareRule } from '../../../base/rule.js';

export const missingChangelog = declareRule({
  id: 'missing-changelog',
  severity: 'warning',
  summary: 'A new published package has no changelog.',
});
