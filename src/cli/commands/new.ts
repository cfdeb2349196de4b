import type { Command } from 'commander';
import { FraglogError } from '../../base/failure.js';
import { shellWord } from '../../base/text.js';
import type { FragmentRequest } from '../../jobs/new/fragment-request.js';
import { withExample } from '../flags.js';
import { say, shown } from '../output.js';
import { parseReference } from '../reference.js';

/** Hands the answers back as a command line, so that they need not be typed again. */
function withAnswers(
  { message, causes, kind }: FraglogError,
  answers: FragmentRequest,
): FraglogError {
  const flags = Object.entries(answers).flatMap(([flag, value]) =>
    value ? `--${flag} ${shellWord(String(value))}` : [],
  );
  return new FraglogError(`${message}; mend and run: fraglog new ${flags.join(' ')}`, causes, kind);
}

export function addNew(program: Command): void {
  const command = program
    .command('new')
    .description('write a fragment; on a terminal it asks for what the flags leave open')
    .option('--section <NAME>', 'such as bugfixes, or "add plugin.filter"')
    .option('--scope <SCOPE>', 'the module or plugin that changed')
    .option('--text <TEXT>', 'what changed, or what the new item does')
    .option('--pr <NUMBER>', 'the pull request, by number or link', parseReference)
    .option('--issue <NUMBER>', 'the issue, by number or link', parseReference)
    .option('--name <NAME>', 'the name of the new item, in an "add" section')
    .option('--namespace <FOLDERS>', "a new module's folders, joined by dots")
    .action(async (flags: Partial<FragmentRequest>) => {
      const { createFragment, openForNew } = await import('../../jobs/new/new-fragment.js');
      const { checkRequest, missingFlags } = await import('../../jobs/new/fragment-request.js');
      const workspace = openForNew();
      checkRequest(workspace, flags);
      const missing = missingFlags(workspace, flags);
      if (missing.length > 0 && !(process.stdin.isTTY && process.stdout.isTTY)) {
        command.error(`error: without a terminal nothing is asked; give ${missing.join(', ')}`);
      }
      const answers =
        missing.length > 0
          ? await (await import('../prompts.js')).askForFragment(workspace, flags)
          : undefined;
      const create = (): ReturnType<typeof createFragment> => {
        try {
          return createFragment(workspace, answers ?? (flags as FragmentRequest));
        } catch (error) {
          throw answers && error instanceof FraglogError ? withAnswers(error, answers) : error;
        }
      };
      const { file, text } = create();
      say([
        `Wrote ${shown(file)}:`,
        ...text
          .trimEnd()
          .split('\n')
          .map((line) => `  ${line}`),
      ]);
    });
  withExample(
    command,
    'new --section bugfixes --scope vlan --text "keep the tag on restart" --pr 12',
    'new --section "add plugin.filter" --name to_cidr --text "Turn a netmask into a prefix" --pr 13',
  );
}
