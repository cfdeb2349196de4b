import type { Command } from 'commander';
import { toJson } from '../../base/text.js';
import type { PluginInfo } from '../../jobs/shared/types.js';
import { addStrict, withExample } from '../flags.js';
import { print, say, warn } from '../output.js';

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

export function addPlugins(program: Command): void {
  const command = addStrict(program.command('plugins'))
    .description('list every documented plugin and role; needs no config')
    .option('--json', 'print JSON')
    .action(async (flags: { json?: boolean; strict?: boolean }) => {
      const { listPlugins } = await import('../../jobs/plugins.js');
      const { plugins, warnings } = listPlugins(flags);
      warn(warnings);
      if (flags.json) print(toJson(plugins));
      else if (plugins.length > 0) say(layOutTable(plugins));
      else say(['There are no documented plugins or roles.']);
    });
  withExample(command, 'plugins --json');
}
