import type { Command } from 'commander';
import { toJson } from '../../base/text.js';
import type { PluginInfo } from '../../jobs/shared/types.js';
import { addStrict, withExample } from '../flags.js';
import { print, say, warn } from '../output.js';

function layOutTable(plugins: PluginInfo[]): string[] {
  const rows = plugins.map(({ type, namespace, name, version_added, description }) => [
    type,
    namespace ? `${namespace}.${name}` : name,
    version_added ?? '-',
    description?.trim().replace(/\s+/g, ' ') ?? '',
  ]);
  const table = [['TYPE', 'NAME', 'ADDED', 'DESCRIPTION'], ...rows];
  const widths = [0, 1, 2].map((column) =>
    table.reduce((width, row) => Math.max(width, row[column]!.length), 0),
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
      const { plugins, warnings } = await (
        await import('../../jobs/plugins.js')
      ).listPlugins(flags);
      await warn(warnings);
      if (flags.json) print(toJson(plugins));
      else
        say(
          plugins.length > 0 ? layOutTable(plugins) : ['There are no documented plugins or roles.'],
        );
    });
  withExample(command, 'plugins --json');
}
