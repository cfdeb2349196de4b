import { version } from '../base/about.js';
import { EXIT } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { tally } from '../validator/reporters/plain-lines.js';
import type { ReportFlags } from './flags.js';
import { print, remark, reportText } from './output.js';

async function printReport(
  problems: readonly Problem[],
  format: ReportFlags['format'],
): Promise<void> {
  const base = process.cwd();
  if (format === 'text') return reportText(problems);
  if (format === 'json')
    return print((await import('../validator/reporters/json.js')).jsonReport(problems, base));
  // GitHub wants paths from the repository's top, wherever the step runs.
  const top = (await import('../project/project.js')).findUpward(base, ['.git']) ?? base;
  if (format === 'sarif')
    return print(
      (await import('../validator/reporters/sarif.js')).sarifReport(problems, top, version),
    );
  const { annotation } = await import('../validator/reporters/github.js');
  print(problems.map((problem) => `${annotation(problem, top)}\n`).join(''));
}

/** Prints a gate's problems and sets the exit code. `subject` names what was looked at. */
export async function reportGate(
  problems: readonly Problem[],
  { format }: ReportFlags,
  subject: string,
): Promise<void> {
  await printReport(problems, format);
  if (problems.some(isError)) process.exitCode = EXIT.lint;
  const fixable = problems.filter(({ fix }) => fix).length;

  if (format === 'text')
    remark(
      `${subject}: ${tally(problems)}.${fixable > 0 ? ` "fraglog lint --fix" mends ${fixable}.` : ''}`,
    );
}
