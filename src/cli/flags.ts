import { type Command, InvalidArgumentError, Option } from 'commander';
import { type DocumentFormat, FORMATS } from '../generator/formats/format-table.js';
import { REPORTERS, type ReportFormat } from './report.js';

// The flags that several commands share.

const YES = ['yes', 'true'];
const YES_OR_NO = [...YES, 'no', 'false'];

export function withExample(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  fraglog ${example}`).join('\n')}`,
  );
}

/** A flag that goes on working for the scripts that have it. */
export function addOlderFlag(command: Command, option: Option): Command {
  return command.addOption(option.helpGroup('Older flags:'));
}

/** For `status` and `plugins`. */
export interface ListingFlags {
  strict?: boolean;
  format: 'text' | 'json';
}

export function addListingFlags(command: Command): Command {
  addStrict(command).addOption(
    new Option('--format <FORMAT>', 'how to print it').choices(['text', 'json']).default('text'),
  );
  return addOlderFlag(
    command,
    new Option('--json', 'the same as --format json').implies({ format: 'json' }),
  );
}

/** Takes both generations of a switch: with a value, and bare with a `--no-…` twin. */
function addSwitch(command: Command, name: string, description: string, opposite: string): Command {
  const option = new Option(`--${name} [yes|no]`, description).argParser((value: string) => {
    if (!YES_OR_NO.includes(value.toLowerCase())) {
      throw new InvalidArgumentError('Say yes, no, true or false.');
    }
    return YES.includes(value.toLowerCase());
  });
  return command.addOption(option).option(`--no-${name}`, opposite);
}

export function addIsCollection(command: Command): Command {
  return addSwitch(
    command,
    'is-collection',
    'treat the project as a collection, even without galaxy.yml',
    'do not treat it as a collection, even with galaxy.yml',
  );
}

/** For `release` and `generate`. */
export function addRenderingFlags(command: Command): Command {
  command
    .option(
      '--porting-guide <FILE>',
      "also write a porting guide to this .rst or .md file (relative to the project's root)",
    )
    .option(
      '--refresh',
      'refresh plugins and fragments, archived ones too, and drop those that no longer exist',
    )
    .addOption(
      new Option(
        '--refresh-plugins [MODE]',
        'take the descriptions of released plugins from their source again',
      )
        .choices(['allow-removal', 'prevent-removal'])
        .preset('allow-removal'),
    )
    .addOption(
      new Option(
        '--refresh-fragments [MODE]',
        'rebuild released changes from kept or archived fragments',
      )
        .choices(['with-archives', 'without-archives'])
        .preset('with-archives'),
    )
    .option(
      '--collection-namespace <NAME>',
      "the collection's namespace, instead of the manifest's",
    )
    .option('--collection-name <NAME>', "the collection's name, instead of the manifest's");
  addSwitch(command, 'collection-flatmap', "hide a module's folders in its name", 'show them');
  addOlderFlag(
    command,
    new Option('--reload-plugins', 'no effect: plugins are always read afresh'),
  );
  for (const flag of ['--use-ansible-doc', '--ansible-doc-bin <PATH>']) {
    addOlderFlag(command, new Option(flag, 'no effect: ansible-doc is never run'));
  }
  return addIsCollection(command);
}

export interface ReportFlags {
  strict?: boolean;
  format: ReportFormat;
}

export function addStrict(command: Command): Command {
  return command.option('--strict', 'count warnings as errors');
}

export function addReportFlags(command: Command): Command {
  return addStrict(command).addOption(
    new Option('--format <FORMAT>', 'how to report problems')
      .choices(['text', ...Object.keys(REPORTERS)])
      .default('text'),
  );
}

export interface DocumentFlags {
  format?: DocumentFormat;
  output?: string;
}

export function addDocumentFlags(command: Command): Command {
  return addStrict(command)
    .addOption(
      new Option(
        '--format <FORMAT>',
        'by default taken from the extension of --output, else md',
      ).choices(FORMATS.map(({ name }) => name)),
    )
    .option('--output <FILE>', 'write to this file instead of standard output');
}

export function addSelectorFlags(command: Command): Command {
  return command
    .argument('[VERSION]', 'one release; by default the newest')
    .option('--unreleased', 'what is pending, new plugins included')
    .option('--from <VERSION>', 'merge the releases after this one')
    .option('--to <VERSION>', 'merge the releases up to this one; by default the newest');
}

/**
 * An optional value would swallow the VERSION in `generate --is-collection 1.2.0`, so a bare flag
 * gets its value here.
 */
export function withOptionalValues(program: Command, args: readonly string[]): string[] {
  const command = program.commands.find(
    (candidate) => candidate.name() === args.find((arg) => !arg.startsWith('-')),
  );
  return args.map((arg, index) => {
    const option = command?.options.find(({ long, optional }) => optional && long === arg);
    return option && /^v?\d/.test(args[index + 1] ?? '')
      ? `${arg}=${option.argChoices?.[0] ?? 'yes'}`
      : arg;
  });
}
