import { isError, type Problem } from '../../base/problem.js';
import { toPosition } from '../../base/source.js';
import { counted, visible } from '../../base/text.js';
import { relativePath } from '../../files/paths.js';

/** Problems come file by file, and making a path relative costs as much as the rest of a line. */
let last = { base: '', path: '', shown: '' };

/** `path:line:column`, with the path from `base`. */
export function formatPlace({ file, range }: Problem, base: string): string {
  const { line, column } = toPosition(file, range.start);
  if (last.path !== file.path || last.base !== base) {
    last = { base, path: file.path, shown: relativePath(base, file.path) };
  }
  return `${last.shown}:${line}:${column}`;
}

/** The form that ansible-test and editors read. */
export function problemLine(problem: Problem, base: string): string {
  const grade = problem.severity === 'warning' ? 'warning: ' : '';
  return visible(`${formatPlace(problem, base)}: ${grade}${problem.message} [${problem.rule.id}]`);
}

export function tally(problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  return problems.length === 0
    ? 'no problems'
    : `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
}
