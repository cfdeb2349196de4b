import type { Command } from 'commander';
import type { PluginInfo } from '../../api/options.js';
import { toJson } from '../../base/text.js';
import type { CommandContext } from '../context.js';
import { addListingFlags, type ListingFlags, withExample } from '../flags.js';

type Row = [type: string, name: string, added: string, description: string];

function layOutTable(plugins: PluginInfo[]): string[] {
  const rows = plugins.map(({ type, namespace, name, version_added, description }): Row => [
    type,
    namespace ? `${namespace}.${name}` : name,
    version_added ?? '-',
    description?.trim().replace(/\s+/g, ' ') ?? '',
  ]);
  const table: Row[] = [['TYPE', 'NAME', 'ADDED', 'DESCRIPTION'], ...rows];
  const paddedColumns = [0, 1, 2] as const;
  const widths = paddedColumns.map((column) =>
    table.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  return table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function addPlugins(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = addListingFlags(program.command('plugins'))
    .description('list every documented plugin and role; needs no config')
    .action(async (flags: ListingFlags) => {
      const { listPlugins } = await import('../../jobs/plugins.js');
      const { plugins, warnings } = listPlugins({ ...flags, ...context.location });
      output.warn(warnings);
      if (flags.format === 'json') output.print(toJson(plugins));
      else if (plugins.length > 0) output.say(layOutTable(plugins));
      else output.say(['There are no documented plugins or roles.']);
    });
  withExample(command, 'plugins --format json');
}
