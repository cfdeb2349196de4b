import { type Command, Option } from 'commander';
import type { ImpactOptions } from '../../api/impact.js';
import { isStandardOutput } from '../../files/paths.js';
import { type DocumentFormat, FORMATS } from '../../generator/formats/format-table.js';
import type { CommandContext } from '../context.js';
import { chooseFormat, deliver } from '../document.js';
import { type DocumentFlags, withExample } from '../flags.js';
import { REPORTERS } from '../report.js';

type Flags = Omit<ImpactOptions, 'format'> &
  Omit<DocumentFlags, 'format'> & { format?: DocumentFormat | 'github' | 'sarif' };

async function runImpact(
  context: CommandContext,
  paths: string[],
  { format: given, ...flags }: Flags,
): Promise<void> {
  const format = given ?? (flags.output?.endsWith('.sarif') ? 'sarif' : undefined);
  const { cwd, env } = context.invocation;
  const { findImpact } = await import('../../jobs/impact/impact.js');
  const { document, problems, unread, verdict, write } = findImpact({
    ...flags,
    ...context.location,
    paths,
    env,
  });
  const text =
    format === 'github' || format === 'sarif'
      ? REPORTERS[format]([...problems, ...unread], cwd)
      : write(format ?? chooseFormat(flags));
  // The faults of a changelog are for its owner to mend. The report says what they leave out.
  deliver(context, { document, text, warnings: [] }, flags);
  if (!isStandardOutput(flags.output ?? '-')) context.output.complain(verdict);
  context.failOnErrors(problems);
}

export function addImpact(program: Command, context: CommandContext): void {
  const formats = [...FORMATS.map(({ name }) => name), 'github', 'sarif'];
  const command = program
    .command('impact')
    .description('show what an upgrade of Ansible or of collections does to your playbooks')
    .argument('[PATH...]', 'playbooks, roles and inventories; by default the working folder')
    .option(
      '--collections <DIR>',
      'an ansible_collections folder with the new versions; by default where Ansible would look',
    )
    .requiredOption(
      '--from <OLD>',
      'the old versions: a Python environment, an ansible_collections folder, a requirements.yml, or "namespace.name: version" lines',
    )
    .option(
      '--to <NEW>',
      'the new versions, in the same forms; by default those that are installed',
    )
    .option(
      '--ansible-core <DIR>',
      'the new ansible package folder; by default the one in --to, or the one that the ansible command uses',
    )
    .option('--strict', 'count deprecations as errors too')
    .addOption(
      new Option(
        '--format <FORMAT>',
        'by default taken from the extension of --output, else md',
      ).choices(formats),
    )
    .option('--output <FILE>', 'write to this file instead of standard output')
    .action((paths: string[], flags: Flags) => runImpact(context, paths, flags));
  withExample(command, 'impact --from .venv --to .venv-new --output impact.html');
}
