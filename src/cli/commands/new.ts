import type { Command } from 'commander';
import { FraglogError } from '../../base/failure.js';
import { shellWord } from '../../base/text.js';
import type { FragmentRequest } from '../../jobs/new/fragment-request.js';
import { isBareRoot } from '../../project/project.js';
import type { CommandContext } from '../context.js';
import { withExample } from '../flags.js';
import { parseReference } from '../reference.js';

/** Hands the answers back as a command line, so that they need not be typed again. */
function withAnswers(
  { message, causes, kind }: FraglogError,
  answers: FragmentRequest,
): FraglogError {
  const flags = Object.entries(answers).flatMap(([flag, value]) =>
    value ? `--${flag} ${shellWord(String(value))}` : [],
  );
  return new FraglogError(
    `${message}; fix that and run: fraglog new ${flags.join(' ')}`,
    causes,
    kind,
  );
}

export function addNew(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('new')
    .description('write a fragment; on a terminal, prompts for what the flags do not give')
    .option('--section <NAME>', 'such as bugfixes, or "add plugin.filter"')
    .option('--scope <SCOPE>', 'the module or plugin that changed')
    .option('--text <TEXT>', 'what changed, or what the new item does')
    .option('--pr <NUMBER>', 'the pull request, by number or link', parseReference)
    .option('--issue <NUMBER>', 'the issue, by number or link', parseReference)
    .option('--name <NAME>', 'the name of the new item, in an "add" section')
    .option('--namespace <FOLDERS>', "a new module's folders, joined by dots")
    .option(
      '--package <NAME...>',
      'in a workspace, the packages that the fragment is for; by default those that changed',
    )
    .action(
      async ({ package: names, ...flags }: Partial<FragmentRequest> & { package?: string[] }) => {
        const { checkRequest, createFragments, missingFlags, openProject, openTargets } =
          await import('../../jobs/new/index.js');
        const project = openProject(context.location);
        const streams = context.invocation.findPromptStreams();
        const openPrompts =
          streams && (async () => new (await import('../prompts.js')).Prompts(streams, output));
        const chosen =
          !names && openPrompts && isBareRoot(project)
            ? await (await openPrompts()).askForPackages(project)
            : names;
        const targets = openTargets(
          project,
          chosen?.flatMap((name) => name.split(',')),
        );
        const [loaded] = targets;
        if (!loaded) return;
        checkRequest(loaded, flags);
        const missing = missingFlags(loaded, flags);
        if (missing.length > 0 && !openPrompts) {
          command.error(`error: cannot prompt without a terminal; give ${missing.join(', ')}`);
        }
        const answers =
          missing.length > 0 && openPrompts
            ? await (await openPrompts()).askForFragment(loaded, flags)
            : undefined;
        const create = (): ReturnType<typeof createFragments> => {
          try {
            return createFragments(targets, answers ?? (flags as FragmentRequest));
          } catch (error) {
            throw answers && error instanceof FraglogError ? withAnswers(error, answers) : error;
          }
        };
        for (const { file, text } of create()) {
          const lines = text.trimEnd().split('\n');
          output.say([`Wrote ${output.formatPath(file)}:`, ...lines.map((line) => `  ${line}`)]);
        }
      },
    );
  withExample(
    command,
    'new --section fixed --text "Close the file after an error"',
    'new --section bugfixes --scope vlan --text "keep the tag on restart" --pr 12',
    'new --section "add plugin.filter" --name to_cidr --text "Turn a netmask into a prefix" --pr 13',
  );
}
