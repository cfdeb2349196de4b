import type { Command } from 'commander';
import { counted, toJson } from '../../base/text.js';
import type { Status } from '../../jobs/shared/types.js';
import { addStrict, withExample } from '../flags.js';
import { print, say, warn } from '../output.js';

function listing(title: string, items: string[]): string[] {
  return items.length === 0
    ? []
    : ['', title, ...items.map((item) => `  - ${item.trim().replace(/\s+/g, ' ')}`)];
}

function statusLines(status: Status, statedIn: string | undefined): string[] {
  const { current_version: current, next_version: next, reasons } = status;
  if (next === null) return [`Nothing is pending${current === null ? '' : ` since ${current}`}.`];
  const step = statedIn === undefined ? status.bump : `as ${statedIn} states`;
  const why = current === null ? 'the first release' : `${step}, after ${current}`;
  return [
    `Next version: ${next} (${why}), from ${counted(status.fragments.length, 'fragment')}`,
    ...reasons.map(({ level, message }) => `  ${level}: ${message}`),
    ...(status.summary === null
      ? ['', 'No summary yet; give one with "fraglog release --summary TEXT".']
      : listing('Summary', [status.summary])),
    ...status.sections.flatMap(({ title, entries }) =>
      listing(
        title,
        entries.map(({ text }) => text),
      ),
    ),
    ...listing(
      'New',
      status.additions.map(
        ({ type, full_name, description }) =>
          `${type} ${full_name}${description ? ` - ${description}` : ''}`,
      ),
    ),
  ];
}

export function addStatus(program: Command): void {
  const command = addStrict(program.command('status'))
    .description('show what is pending, the next version, and why')
    .option('--json', 'print JSON')
    .action(async (flags: { json?: boolean; strict?: boolean }) => {
      const { projectStatus } = await import('../../jobs/status.js');
      const { status, statedIn, warnings } = projectStatus(flags);
      warn(warnings);
      if (flags.json) print(toJson(status));
      else say(statusLines(status, statedIn));
    });
  withExample(command, 'status --json');
}
