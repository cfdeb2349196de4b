import type { Command } from 'commander';
import { selectorAction } from '../document.js';
import { addDocumentFlags, addSelectorFlags, withExample } from '../flags.js';

export function addPortingGuide(program: Command): void {
  const command = program
    .command('porting-guide')
    .description('print what users must do to upgrade');
  addDocumentFlags(addSelectorFlags(command)).action(
    selectorAction(async (options) =>
      (await import('../../jobs/documents/porting-guide.js')).projectPortingGuide(options),
    ),
  );
  withExample(command, 'porting-guide --from 1.2.0');
}
