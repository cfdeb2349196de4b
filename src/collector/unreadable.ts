import { makeProblem, type Problem } from '../base/problem.js';
import { declareRule } from '../base/rule.js';

export const unreadablePluginRule = declareRule({
  id: 'unreadable-plugin',
  severity: 'warning',
  summary: "A plugin's documentation cannot be read.",
});

/** Whatever keeps the collector from reading a file is a warning, under one rule. */
export function unreadable({
  file,
  range,
  message,
}: Pick<Problem, 'file' | 'range' | 'message'>): Problem {
  return makeProblem(unreadablePluginRule, file, range, message);
}
