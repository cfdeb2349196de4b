import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import type { CommandContext } from '../context.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { parseReference } from '../reference.js';
import { reportGate } from '../report.js';

export function addLint(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('lint')
    .description('find mistakes in fragments')
    .argument('[FRAGMENT...]', 'the files to lint; by default the whole project')
    .option('--fix', 'fix the unambiguous mistakes in place')
    .option(
      '--pr <NUMBER>',
      'with --fix, the pull request that new entries link to',
      parseReference,
    );
  addReportFlags(command).action(
    async (files: string[], flags: ReportFlags & { fix?: boolean; pr?: string }) => {
      if (flags.pr !== undefined && !flags.fix) command.error('error: --pr works only with --fix');
      const { lintProject } = await import('../../jobs/lint/lint.js');
      const { problems, checked, fixed } = lintProject({
        ...context.location,
        files,
        strict: flags.strict,
        fix: flags.fix,
        pr: flags.pr,
      });
      for (const file of fixed) output.complain(`fixed ${output.formatPath(file)}`);
      reportGate(context, problems, flags, counted(checked, 'fragment'));
    },
  );
  withExample(
    command,
    'lint --fix',
    'lint --fix --pr 12',
    'lint --strict --format sarif changelogs/fragments/12-vlan.yml',
  );
}
