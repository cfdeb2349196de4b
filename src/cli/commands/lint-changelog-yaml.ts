import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { reportGate } from '../report.js';

export function addLintChangelogYaml(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('lint-changelog-yaml')
    .description('find mistakes in the history')
    .argument('[PATH]', "a changelog.yaml; by default the project's")
    .option('--fix', 'fix the unambiguous errors in place')
    .option('--no-semantic-versioning', 'take PEP 440 versions');
  addReportFlags(command).action(
    async (
      path: string | undefined,
      flags: ReportFlags & { semanticVersioning: boolean; fix?: boolean },
    ) => {
      const { lintHistory } = await import('../../jobs/lint-history.js');
      const { problems, fixed } = await lintHistory({ ...flags, ...context.location, path });
      for (const file of fixed) output.complain(`fixed ${output.formatPath(file)}`);
      reportGate(context, problems, flags, path ?? 'The history', 'lint-changelog-yaml');
    },
  );
  withExample(command, 'lint-changelog-yaml --strict changelogs/changelog.yaml');
}
