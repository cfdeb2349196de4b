import type { Command } from 'commander';
import { EXIT } from '../../base/failure.js';
import { isError } from '../../base/problem.js';
import { counted, listed } from '../../base/text.js';
import type { ImportOutcome } from '../../jobs/import/import.js';
import { formatDiff } from '../diff.js';
import { withExample } from '../flags.js';
import { changeLines, complain, print, say, shown, warn } from '../output.js';

function reportImport(
  { tools, count, changes, problems, leftovers }: ImportOutcome,
  isDryRun = false,
): void {
  const what = `${counted(count, 'pending fragment')} from ${listed(tools)}`;
  const stuck = new Set(problems.filter(isError).map(({ file }) => file.path)).size;
  warn(problems);
  if (stuck > 0) process.exitCode = EXIT.lint;
  if (isDryRun) {
    print(formatDiff(changes));
    return complain(`Dry run of importing ${what}. Nothing was changed.`);
  }
  say([
    changes.length > 0 ? `Imported ${what}.` : 'Nothing was imported, and nothing was changed.',
    ...changeLines(changes),
    ...(stuck > 0 ? [`What could not be converted is still in ${counted(stuck, 'file')}.`] : []),
    ...(leftovers.length > 0 && stuck === 0
      ? [
          'Left for you to remove:',
          ...leftovers.map(({ file, what: words }) => `  ${shown(file)}: ${words}`),
        ]
      : []),
  ]);
}

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description(
      'move here from towncrier, changesets, changie, scriv, reno or a changelog written by hand',
    )
    .argument('[ROOT]', "the project's folder", '.')
    .option('--dry-run', 'print the diff, and touch nothing')
    .action(async (cwd: string, { dryRun }: { dryRun?: boolean }) => {
      const { importFromOtherTools } = await import('../../jobs/import/import.js');
      reportImport(await importFromOtherTools({ cwd, dryRun }), dryRun);
    });
  withExample(command, 'import --dry-run', 'import');
}
