import { version } from '../base/about.js';
import { EXIT } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { findUpward } from '../project/project.js';
import { annotation } from '../validator/reporters/github.js';
import { jsonReport } from '../validator/reporters/json-report.js';
import { tally } from '../validator/reporters/plain-lines.js';
import { sarifReport } from '../validator/reporters/sarif.js';
import { print, remark, reportText } from './output.js';

type Reporter = (problems: readonly Problem[]) => void;

/** GitHub wants paths from the repository's top, wherever the step runs. */
function findRepositoryTop(): string {
  return findUpward(process.cwd(), ['.git']) ?? process.cwd();
}

export const WRITTEN_REPORTS = {
  github(problems: readonly Problem[]): string {
    const top = findRepositoryTop();
    return problems.map((problem) => `${annotation(problem, top)}\n`).join('');
  },
  sarif: (problems: readonly Problem[]): string =>
    sarifReport(problems, findRepositoryTop(), version),
};

export const REPORTERS = {
  text: reportText,
  json: (problems) => print(jsonReport(problems, process.cwd())),
  github: (problems) => print(WRITTEN_REPORTS.github(problems)),
  sarif: (problems) => print(WRITTEN_REPORTS.sarif(problems)),
} satisfies Record<string, Reporter>;

export type ReportFormat = keyof typeof REPORTERS;

/**
 * Prints a gate's problems and sets the exit code. `subject` names what was looked at, and `mender`
 * the command that has the fixes.
 */
export function reportGate(
  problems: readonly Problem[],
  { format }: { format: ReportFormat },
  subject: string,
  mender = 'lint',
): void {
  REPORTERS[format](problems);
  if (problems.some(isError)) process.exitCode = EXIT.lint;
  if (format !== 'text') return;
  const fixable = problems.filter(({ fix }) => fix).length;
  const offer = fixable > 0 ? ` "fraglog ${mender} --fix" mends ${fixable}.` : '';
  remark(`${subject}: ${tally(problems)}.${offer}`);
}
