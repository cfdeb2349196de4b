import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { selectorAction } from '../document.js';
import { addDocumentFlags, addSelectorFlags, withExample } from '../flags.js';

export function addNotes(program: Command, context: CommandContext): void {
  const command = program
    .command('notes')
    .description('print the notes of one release, of a range, or of what is pending');
  addDocumentFlags(addSelectorFlags(command)).action(
    selectorAction(context, async (options) =>
      (await import('../../jobs/documents/notes.js')).projectNotes(options),
    ),
  );
  withExample(command, 'notes --unreleased', 'notes --from 1.2.0 --to 2.0.0 --output notes.html');
}
