import type { Problem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import { splitEntry } from '../rules/shape/split-entry.js';
import { joinedEntry } from '../rules/words/joined-entry.js';
import { listMark } from '../rules/words/list-mark.js';
import { trailingComment, truncatedEntry } from '../rules/words/truncated-entry.js';

/** These doubt that an entry starts and ends where YAML says. */
const DOUBTS: readonly Rule[] = [
  joinedEntry,
  listMark,
  splitEntry,
  trailingComment,
  truncatedEntry,
];

/** A period behind half an entry would make it look whole, so style waits for such faults. */
export function withholdStyleFixes(problems: Problem[]): Problem[] {
  if (!problems.some(({ rule }) => DOUBTS.includes(rule))) return problems;
  return problems.map((problem) =>
    problem.rule.family === 'convention' ? { ...problem, fix: undefined } : problem,
  );
}
