import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { receivesOutput } from '../own-report.js';
import { reportGate } from '../report.js';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('the pull-request gate: does this branch bring the fragment that it needs?')
    .option('--base <REF>', "the branch to be merged into; by default the remote's main branch");
  addReportFlags(command).action(async (flags: ReportFlags & { base?: string }) => {
    const { checkBranch } = await import('../../jobs/check/check.js');
    const { problems, changedFiles } = checkBranch({ ...flags, receivesOutput });
    reportGate(problems, flags, counted(changedFiles, 'changed file'));
  });
  withExample(command, 'check --base origin/main');
}
