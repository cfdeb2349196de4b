import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { reportGate } from '../report.js';

export function addVerify(program: Command, context: CommandContext): void {
  const command = program
    .command('verify')
    .description('check, before you tag, that the release is complete and its files are up to date')
    .argument(
      '[VERSION]',
      "the version about to be tagged; by default the manifest's, else the newest",
    );
  addReportFlags(command).action(async (asked: string | undefined, flags: ReportFlags) => {
    const { verifyProject } = await import('../../jobs/verify.js');
    const { version, problems } = verifyProject({
      ...context.location,
      version: asked,
      strict: flags.strict,
    });
    reportGate(context, problems, flags, `Release ${version}`, 'lint-changelog-yaml');
  });
  withExample(command, 'verify', 'verify v1.2.0');
}
