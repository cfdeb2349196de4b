import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { complain, shown } from '../output.js';
import { reportGate } from '../report.js';

export function addLint(program: Command): void {
  const command = program
    .command('lint')
    .description('find mistakes in fragments')
    .argument('[FRAGMENT...]', 'the files to lint; by default the whole project')
    .option('--fix', 'mend the errors that have one reading, in place');
  addReportFlags(command).action(
    async (files: string[], flags: ReportFlags & { fix?: boolean }) => {
      const { lintProject } = await import('../../jobs/lint.js');
      const { problems, checked, fixed } = lintProject({
        files,
        strict: flags.strict,
        fix: flags.fix,
      });
      for (const file of fixed) complain(`fixed ${shown(file)}`);
      reportGate(problems, flags, counted(checked, 'fragment'));
    },
  );
  withExample(
    command,
    'lint --fix',
    'lint --strict --format sarif changelogs/fragments/12-vlan.yml',
  );
}
