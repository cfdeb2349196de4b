import type { Command } from 'commander';
import { counted, listed, toJson } from '../../base/text.js';
import type { StatusOutcome } from '../../jobs/status.js';
import { describePublished } from '../../model/published.js';
import type { CommandContext } from '../context.js';
import { addListingFlags, type ListingFlags, withExample } from '../flags.js';
import { describePrereleases } from '../prereleases.js';

function listing(title: string, items: string[]): string[] {
  return items.length === 0
    ? []
    : ['', title, ...items.map((item) => `  - ${item.trim().replace(/\s+/g, ' ')}`)];
}

function statusLines({
  status,
  statedIn,
  toOwnMarkup,
  wantsSummary,
  doubt,
}: StatusOutcome): string[] {
  const { current_version: current, next_version: next, reasons } = status;
  if (next === null) return [`Nothing is pending${current === null ? '' : ` since ${current}`}.`];
  const step = statedIn === undefined ? status.bump : `as ${statedIn} states`;
  const why = current === null ? 'the first release' : `${step}, after ${current}`;
  const reminder = wantsSummary
    ? ['', 'No summary yet; give one with "fraglog release --summary TEXT".']
    : [];
  return [
    `Next version: ${next} (${why}), from ${counted(status.fragments.length, 'fragment')}`,
    ...reasons.map(({ level, message }) => `  ${level}: ${message}`),
    ...(doubt === undefined ? [] : [`  ${doubt}`]),
    ...(status.published ? [`  ${describePublished(status.published)}`] : []),
    ...(status.summary === null ? reminder : listing('Summary', [toOwnMarkup(status.summary)])),
    ...status.sections.flatMap(({ title, entries }) =>
      listing(
        title || 'Changes',
        entries.map(({ text }) => toOwnMarkup(text)),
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

/** The packages that have nothing pending take one line together. */
function listPackageLines(parts: readonly (StatusOutcome & { name?: string })[]): string[] {
  const due = parts.filter(({ status }) => status.next_version !== null);
  const idle = parts.filter((part) => !due.includes(part)).map(({ name = '' }) => name);
  return [
    ...due.flatMap((part) => [
      `${part.name}`,
      ...statusLines(part).map((line) => line && `  ${line}`),
      '',
    ]),
    ...(idle.length > 0 ? [`Nothing is pending in ${listed(idle)}.`] : []),
  ];
}

export function addStatus(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = addListingFlags(program.command('status'))
    .description('show what is pending, the next version, and why')
    .action(async (flags: ListingFlags) => {
      const { projectStatus } = await import('../../jobs/status.js');
      const {
        status,
        parts,
        warnings,
        prereleases = [],
      } = projectStatus({ ...flags, ...context.location });
      output.warn(warnings);
      if (flags.format === 'json') output.print(toJson(status));
      else if (!status.packages) output.say(parts.flatMap(statusLines));
      else {
        output.say([...listPackageLines(parts), ...describePrereleases(output, prereleases)]);
      }
    });
  withExample(command, 'status', 'status --format json');
}
