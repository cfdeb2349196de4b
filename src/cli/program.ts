import { Command } from 'commander';
import { version } from '../base/about.js';
import { visible } from '../base/text.js';
import { addAudit } from './commands/audit.js';
import { addCheck } from './commands/check.js';
import { addCombine } from './commands/combine.js';
import { addCompletion } from './commands/completion.js';
import { addGenerate } from './commands/generate.js';
import { addImpact } from './commands/impact.js';
import { addImport } from './commands/import.js';
import { addInit } from './commands/init.js';
import { addLintChangelogYaml } from './commands/lint-changelog-yaml.js';
import { addLint } from './commands/lint.js';
import { addNew } from './commands/new.js';
import { addNotes } from './commands/notes.js';
import { addPlugins } from './commands/plugins.js';
import { addPortingGuide } from './commands/porting-guide.js';
import { addReformat } from './commands/reformat.js';
import { addRelease } from './commands/release.js';
import { addStatus } from './commands/status.js';
import { addVerify } from './commands/verify.js';
import type { CommandContext } from './context.js';
import { withExample } from './flags.js';

/** By the heading in the help, and then by name. */
const COMMANDS = {
  'Start:': { init: addInit, import: addImport, completion: addCompletion },
  'Describe a change:': { new: addNew, lint: addLint, check: addCheck },
  'Release:': { status: addStatus, audit: addAudit, release: addRelease, verify: addVerify },
  'Read about an upgrade:': {
    notes: addNotes,
    'porting-guide': addPortingGuide,
    impact: addImpact,
    combine: addCombine,
  },
  'Look after the history:': {
    generate: addGenerate,
    reformat: addReformat,
    'lint-changelog-yaml': addLintChangelogYaml,
    plugins: addPlugins,
  },
};

const HELP_COLUMNS = 80;
const EXIT_CODES =
  '\nExit codes: 0 done, 1 a bug in fraglog, 2 bad usage, 3 lint errors or an upgrade that breaks, 5 the command could not be done.';

/** Each command only declares its flags here. Its job is loaded when it runs. */
export function buildProgram(context: CommandContext): Command {
  const { output, invocation } = context;
  const program = new Command('fraglog')
    .description(
      'Keeps a changelog as small YAML fragments, and turns them into release notes and a porting guide.',
    )
    .version(version, '--version', "print fraglog's version")
    .helpOption('-h, --help', 'show this help')

    .configureHelp({ subcommandTerm: (command) => command.name() })
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => output.print(text),
      writeErr: (text) => output.printToStandardError(text),
      getOutHelpWidth: () => invocation.stdout.findTerminal()?.columns ?? HELP_COLUMNS,
      getErrHelpWidth: () => invocation.stderr.findTerminal()?.columns ?? HELP_COLUMNS,
      getOutHasColors: () => false,
      getErrHasColors: () => false,
      outputError: (text, write) => write(text.split('\n').map(visible).join('\n')),
    })
    .exitOverride();
  // A run that names its command has no use for the flags of the others.
  const [first = ''] = invocation.args;
  const isNamed = Object.values(COMMANDS).some((commands) => Object.hasOwn(commands, first));
  for (const [task, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(task);
    for (const [name, add] of Object.entries(commands)) {
      if (!isNamed || name === first) add(program, context);
    }
  }
  program.commandsGroup('Help:').helpCommand('help [COMMAND]', "show a command's help");
  for (const command of [program, ...program.commands]) {
    command
      .option('-v, --verbose', 'say more')
      .on('option:verbose', () => (output.isVerbose = true));
  }
  return withExample(
    program,
    'lint',
    'release --version auto --summary "Bugfix release."',
  ).addHelpText('after', EXIT_CODES);
}
