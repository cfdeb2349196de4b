import { type Diagnostic, locate } from '../../base/diagnostic.js';
import { isError, type Problem } from '../../base/problem.js';
import { toJson } from '../../base/text.js';
import { relativePath } from '../../files/paths.js';

export function diagnosticFrom(base: string, problem: Problem): Diagnostic {
  return { ...locate(problem), file: relativePath(base, problem.file.path) };
}

export function jsonReport(problems: readonly Problem[], base: string): string {
  const errors = problems.filter(isError).length;
  return toJson({
    errors,
    warnings: problems.length - errors,
    problems: problems.map((problem) => diagnosticFrom(base, problem)),
  });
}
