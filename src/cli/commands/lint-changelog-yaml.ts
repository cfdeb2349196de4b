import type { Command } from 'commander';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { reportGate } from '../report.js';

export function addLintChangelogYaml(program: Command): void {
  const command = program
    .command('lint-changelog-yaml')
    .description('find mistakes in the history')
    .argument('[PATH]', "a changelog.yaml; by default the project's")
    .option('--no-semantic-versioning', 'take PEP 440 versions');
  addReportFlags(command).action(
    async (path: string | undefined, flags: ReportFlags & { semanticVersioning: boolean }) => {
      const { lintHistory } = await import('../../jobs/lint-history.js');
      reportGate(lintHistory({ ...flags, path }), flags, path ?? 'The history');
    },
  );
  withExample(command, 'lint-changelog-yaml --strict changelogs/changelog.yaml');
}
