import type { Command } from 'commander';
import { addIsCollection, addStrict, withExample } from '../flags.js';
import { reportWritten } from '../output.js';

export function addReformat(program: Command): void {
  const command = program
    .command('reformat')
    .description('rewrite changelog.yaml in the configured style; this drops its comments');
  addStrict(addIsCollection(command)).action(
    async (flags: { isCollection?: boolean; strict?: boolean }) => {
      const { reformatProject } = await import('../../jobs/reformat.js');
      reportWritten(await reformatProject(flags));
    },
  );
  withExample(command, 'reformat');
}
