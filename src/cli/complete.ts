import type { Argument, Command, Option } from 'commander';
import { visible } from '../base/text.js';
import type { CompletionKind } from '../jobs/new/completions.js';
import type { ProjectOptions } from '../project/options.js';

type Candidate = [value: string, meaning: string];

/** What a shell can insert as it is, inside quotes too. File names make some of the values. */
const SAFE_VALUE = /^[\p{L}\p{N} _.,@/+=-]+$/u;
const BY_FLAG: Record<string, CompletionKind> = {
  '--section': 'section',
  '--scope': 'scope',
  '--package': 'package',
};

const BY_PLACEHOLDER: Record<string, CompletionKind> = { VERSION: 'version', REF: 'ref' };

async function listValues(
  target: Option | Argument,
  typed: string,
  location: ProjectOptions,
): Promise<Candidate[]> {
  if (target.argChoices) return target.argChoices.map((choice) => [choice, '']);
  const flag = 'flags' in target ? target.long : undefined;
  const placeholder = 'flags' in target ? target.flags : target.name();
  if (flag === '--version') return [['auto', 'work it out from the pending changes']];
  const what = BY_FLAG[flag ?? ''] ?? BY_PLACEHOLDER[/[A-Z]+/.exec(placeholder)?.[0] ?? ''];
  return what ? (await import('../jobs/new/index.js')).listCompletions(location, what, typed) : [];
}

async function listCandidates(
  program: Command,
  before: readonly string[],
  typed: string,
  location: ProjectOptions,
): Promise<Candidate[]> {
  const help = program.createHelp();
  const command = program.commands.find(
    (other) => other.name() === before.find((word) => !word.startsWith('-')),
  );
  const options = help.visibleOptions(command ?? program);
  const [, joined, rest = ''] = /^(--[\w-]+)=(.*)/.exec(typed) ?? [];
  const open = options.find(({ long, required }) => required && long === (joined ?? before.at(-1)));
  if (open) {
    const values = await listValues(open, joined ? rest : typed, location);
    return values.map(([value, meaning]) => [joined ? `${joined}=${value}` : value, meaning]);
  }
  if (typed.startsWith('-')) {
    return options.map(({ long = '', description }) => [long, description]);
  }
  if (!command) {
    return help.visibleCommands(program).map((other) => [other.name(), other.description()]);
  }
  const [argument] = command.registeredArguments;
  return argument ? listValues(argument, typed, location) : [];
}

/** A line for each way to finish the last word: the value, a tab, and what it means. */
export async function completeWords(
  program: Command,
  words: readonly string[],
  location: ProjectOptions,
): Promise<string[]> {
  // bash hands over quotes as they were typed, and `=` as a word of its own.
  const plain = words.map((word) => word.replace(/^=$|["'\\]/g, ''));
  const typed = plain.at(-1) ?? '';
  const candidates = await listCandidates(
    program,
    plain.slice(0, -1).filter(Boolean),
    typed,
    location,
  );
  return candidates
    .filter(([value]) => value.startsWith(typed) && SAFE_VALUE.test(value))
    .map(([value, meaning]) => `${value}\t${visible(meaning)}`);
}
