import { asWarning, makeProblem, type Problem } from '../base/problem.js';
import { declareRule } from '../base/rule.js';
import type { SourceFile } from '../base/source.js';

export const notImportedRule = declareRule({
  id: 'not-imported',
  severity: 'error',
  family: 'fatal',
  summary: "A part of another tool's files cannot be converted, and stays in place.",
});

export function refuseImport(file: SourceFile, start: number, message: string): Problem {
  return makeProblem(notImportedRule, file, { start, end: start }, message);
}

/** For what holds no pending words. */
export function noteImport(file: SourceFile, start: number, message: string): Problem {
  return asWarning(refuseImport(file, start, message));
}
