import { version } from '../base/about.js';
import type { Problem } from '../base/problem.js';
import { findUpward } from '../files/folder.js';
import { annotation } from '../validator/reporters/github.js';
import { jsonReport } from '../validator/reporters/json-report.js';
import { tally } from '../validator/reporters/plain-lines.js';
import { sarifReport } from '../validator/reporters/sarif.js';
import type { CommandContext } from './context.js';

/** GitHub wants paths from the repository's top, wherever the step runs. */
function findRepositoryTop(cwd: string): string {
  return findUpward(cwd, ['.git']) ?? cwd;
}

/** The reports that programs read. */
export const REPORTERS = {
  json: jsonReport,
  github(problems, cwd): string {
    const top = findRepositoryTop(cwd);
    return problems.map((problem) => `${annotation(problem, top)}\n`).join('');
  },
  sarif: (problems, cwd) => sarifReport(problems, findRepositoryTop(cwd), version),
} satisfies Record<string, (problems: readonly Problem[], cwd: string) => string>;

export type ReportFormat = 'text' | keyof typeof REPORTERS;

/**
 * Prints a gate's problems and sets the exit code. `subject` names what was looked at, and `mender`
 * the command that has the fixes.
 */
export function reportGate(
  context: CommandContext,
  problems: readonly Problem[],
  { format }: { format: ReportFormat },
  subject: string,
  mender = 'lint',
): void {
  const { output, invocation } = context;
  context.failOnErrors(problems);
  if (format !== 'text') return output.print(REPORTERS[format](problems, invocation.cwd));
  output.reportProblems(problems);
  const fixable = problems.filter(({ fix }) => fix).length;
  const offer = fixable > 0 ? ` "fraglog ${mender} --fix" can fix ${fixable}.` : '';
  output.remark(`${subject}: ${tally(problems)}.${offer}`);
}
