import path from 'node:path';
import type { Command } from 'commander';
import { isError } from '../../base/problem.js';
import { counted, listed } from '../../base/text.js';
import type { ImportOutcome } from '../../jobs/import/import.js';
import type { CommandContext } from '../context.js';
import { formatDiff } from '../diff.js';
import { withExample } from '../flags.js';

function reportImport(
  context: CommandContext,
  { tools, count, changes, problems, leftovers }: ImportOutcome,
  isDryRun = false,
): void {
  const { output } = context;
  const what = `${counted(count, 'pending fragment')} from ${listed(tools)}`;
  const stuck = new Set(problems.filter(isError).map(({ file }) => file.path)).size;
  output.warn(problems);
  context.failOnErrors(problems);
  if (isDryRun) {
    output.print(formatDiff(changes, output.formatPath));
    return output.complain(`Dry run of importing ${what}. Nothing was changed.`);
  }
  output.say([
    changes.length > 0 ? `Imported ${what}.` : 'Nothing was imported, and nothing was changed.',
    ...output.listChanges(changes),
    ...(stuck > 0 ? [`What could not be converted is still in ${counted(stuck, 'file')}.`] : []),
    ...(leftovers.length > 0 && stuck === 0
      ? [
          'Left for you to remove:',
          ...leftovers.map(({ file, what: words }) => `  ${output.formatPath(file)}: ${words}`),
        ]
      : []),
  ]);
}

export function addImport(program: Command, context: CommandContext): void {
  const command = program
    .command('import')
    .description(
      'switch to fraglog from towncrier, changesets, changie, scriv, reno or a changelog written by hand',
    )
    .argument('[ROOT]', "the project's folder", '.')
    .option('--dry-run', 'print the diff, and change nothing')
    .action(async (root: string, { dryRun }: { dryRun?: boolean }) => {
      const { importFromOtherTools } = await import('../../jobs/import/import.js');
      const cwd = path.resolve(context.invocation.cwd, root);
      reportImport(
        context,
        await importFromOtherTools({ ...context.location, cwd, dryRun }),
        dryRun,
      );
    });
  withExample(command, 'import --dry-run', 'import');
}
