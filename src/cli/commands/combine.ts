import type { Command } from 'commander';
import type { CombineOptions } from '../../api/options.js';
import type { CommandContext } from '../context.js';
import { chooseFormat, deliver } from '../document.js';
import { addDocumentFlags, type DocumentFlags, withExample } from '../flags.js';

export function addCombine(program: Command, context: CommandContext): void {
  const command = program
    .command('combine')
    .description('print one document for many collections')
    .requiredOption('--collections <DIR>', 'an ansible_collections folder')
    .requiredOption(
      '--from <PINS>',
      'the old versions: a requirements.yml, or "namespace.name: version" lines',
    )
    .option('--to <PINS>', 'the new versions; by default those that are installed')
    .option('--porting-guide', 'only what users must know to upgrade');
  addDocumentFlags(command).action(async (flags: CombineOptions & DocumentFlags) => {
    const { combineCollections } = await import('../../jobs/documents/combine.js');
    deliver(
      context,
      combineCollections({ ...flags, ...context.location, format: chooseFormat(flags) }),
      flags,
    );
  });
  withExample(
    command,
    'combine --collections ~/.ansible/collections/ansible_collections --from old.yml --porting-guide',
  );
}
