import type { UseFinding } from '../../ansible/impact/finding.js';
import type { UnreadPlace } from '../../ansible/playbooks/use.js';
import { makeProblem, type Problem } from '../../base/problem.js';
import { declareRule, type Rule } from '../../base/rule.js';
import type { FindingLevel } from '../../generator/impact-model.js';

// Annotations and SARIF need a rule for each finding. No config grades these.
const RULES: Record<FindingLevel, Rule> = {
  breaks: declareRule({
    id: 'impact-breaks',
    severity: 'error',
    summary: 'After the upgrade, a run fails here.',
  }),
  deprecated: declareRule({
    id: 'impact-deprecated',
    severity: 'warning',
    summary: 'A plugin or an option that is used here is deprecated.',
  }),
  changed: declareRule({
    id: 'impact-changed',
    severity: 'warning',
    summary: 'The upgrade may change what happens here.',
  }),
};

const unreadRule = declareRule({
  id: 'impact-unread',
  severity: 'warning',
  summary: 'This could not be read, so what the upgrade does here is not known.',
});

export function toUnreadProblem({ file, at, reason }: UnreadPlace): Problem {
  return makeProblem(unreadRule, file, at, reason);
}

export function toImpactProblem(
  { use, at, level, message }: UseFinding,
  isStrict = false,
): Problem {
  const problem = makeProblem(RULES[level], use.file, at, message);
  return isStrict && level === 'deprecated' ? { ...problem, severity: 'error' } : problem;
}
