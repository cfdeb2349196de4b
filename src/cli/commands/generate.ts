import { type Command, Option } from 'commander';
import type { GenerateOptions } from '../../api/options.js';
import { TEXT_FORMATS } from '../../generator/formats/format-table.js';
import type { CommandContext } from '../context.js';
import { addOlderFlag, addRenderingFlags, addStrict, withExample } from '../flags.js';

type Flags = GenerateOptions & { format?: GenerateOptions['outputFormat'] };

export function addGenerate(program: Command, context: CommandContext): void {
  const { output } = context;
  const formats = TEXT_FORMATS.map(({ name }) => name);
  const command = program
    .command('generate')
    .description('write the changelog again from the history')
    .argument('[VERSION]', 'leave later releases out')
    .option(
      '--output <FILE>',
      "write only this file (relative to the project's root), or - for standard output",
    )
    .addOption(
      new Option(
        '--format <FORMAT>',
        'the format of --output; without --output, write only the configured outputs of this format',
      ).choices(formats),
    )
    .option('--only-latest', 'write only the body of the newest release')
    .option('--output-no-section-ids', 'write Markdown without anchors');
  addOlderFlag(
    command,
    new Option('--output-format <FORMAT>', 'the same as --format').choices(formats),
  );
  addStrict(addRenderingFlags(command)).action(
    async (version: string | undefined, { format, ...flags }: Flags) => {
      const { generateChangelog } = await import('../../jobs/generate.js');
      const written = await generateChangelog({
        ...flags,
        ...context.location,
        version,
        outputFormat: format ?? flags.outputFormat,
      });
      if (written.text === undefined) return output.reportWritten(written);
      output.warn(written.warnings);
      output.print(written.text);
    },
  );
  withExample(command, 'generate', 'generate --only-latest --output latest.md');
}
