import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { selectorAction } from '../document.js';
import { addDocumentFlags, addSelectorFlags, withExample } from '../flags.js';

export function addPortingGuide(program: Command, context: CommandContext): void {
  const command = program
    .command('porting-guide')
    .description('print what users must do to upgrade');
  addDocumentFlags(addSelectorFlags(command)).action(
    selectorAction(context, async (options) =>
      (await import('../../jobs/documents/porting-guide.js')).projectPortingGuide(options),
    ),
  );
  withExample(command, 'porting-guide --from 1.2.0');
}
