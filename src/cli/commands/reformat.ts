import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { addIsCollection, addStrict, withExample } from '../flags.js';

export function addReformat(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('reformat')
    .description('rewrite changelog.yaml in the configured style; this drops its comments');
  addStrict(addIsCollection(command)).action(
    async (flags: { isCollection?: boolean; strict?: boolean }) => {
      const { reformatProject } = await import('../../jobs/reformat.js');
      output.reportWritten(await reformatProject({ ...flags, ...context.location }));
    },
  );
  withExample(command, 'reformat');
}
