import type { Command } from 'commander';
import { withExample } from '../flags.js';
import { changeLines, complain, say, shown } from '../output.js';

const ACTION_PLACEHOLDER = 'YOUR-ORG/fraglog@main';

export function addInit(program: Command): void {
  const command = program
    .command('init')
    .description('start a changelog: a config, an empty history and the fragments folder')
    .argument('<ROOT>', "the project's folder")
    .option('--is-other-project', 'the project is not an Ansible collection')
    .option('--github', 'also write workflows that check pull requests and publish releases')
    .option('--action <REF>', 'what those workflows put after "uses:"', ACTION_PLACEHOLDER)
    .action(
      async (
        root: string,
        flags: { isOtherProject?: boolean; github?: boolean; action: string },
      ) => {
        const { initProject } = await import('../../jobs/init.js');
        const { changes, existing } = initProject({
          root,
          isOtherProject: flags.isOtherProject,
          action: flags.github ? flags.action : undefined,
        });
        const needsReference = flags.github && flags.action === ACTION_PLACEHOLDER;
        say([
          'Set up:',
          ...changeLines(changes),
          ...(needsReference
            ? [
                `In the workflows, replace ${ACTION_PLACEHOLDER} with the repository that holds fraglog.`,
              ]
            : []),
          ...existing
            .filter(({ isKept }) => isKept)
            .map(
              ({ file }) => `${shown(file)} keeps its text; new releases go in above the old ones.`,
            ),
          'Add a first fragment with "fraglog new".',
        ]);
        for (const { file } of existing.filter(({ isKept }) => !isKept)) {
          complain(
            `warning: the first release replaces ${shown(file)}; to keep its text, rename it`,
          );
        }
      },
    );
  withExample(command, 'init .', 'init . --is-other-project --github');
}
