import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import type { CommandContext } from '../context.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { reportGate } from '../report.js';

export function addCheck(program: Command, context: CommandContext): void {
  const command = program
    .command('check')
    .description('check that a pull request has the fragment that it needs')
    .option(
      '--base <REF>',
      'the branch to be merged into; by default the main or stable branch that it started from',
    );
  addReportFlags(command).action(async (flags: ReportFlags & { base?: string }) => {
    const { checkBranch } = await import('../../jobs/check/check.js');
    const { stdout, stderr } = context.invocation;
    const { problems, changedFiles } = checkBranch({
      ...flags,
      ...context.location,
      receivesOutput: (file) => stdout.goesTo(file) || stderr.goesTo(file),
    });
    reportGate(context, problems, flags, counted(changedFiles, 'changed file'));
  });
  withExample(command, 'check --base origin/main');
}
