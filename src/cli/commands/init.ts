import path from 'node:path';
import type { Command } from 'commander';
import type { CommandContext } from '../context.js';
import { withExample } from '../flags.js';

const ACTION_PLACEHOLDER = 'YOUR-ORG/fraglog@main';

function suggestNextStep(otherTool: string | undefined): string {
  return otherTool === undefined
    ? 'Add a first fragment with "fraglog new".'
    : `"fraglog import" brings over what is pending in ${otherTool}.`;
}

export function addInit(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('init')
    .description('start a changelog: a config, an empty history and the fragments folder')
    .argument('[ROOT]', "the project's folder", '.')
    .option(
      '--is-other-project',
      "use Ansible's changelog layout instead of Keep a Changelog, in a project that is not a collection",
    )
    .option('--github', 'also write workflows that check pull requests and publish releases')
    .option('--action <REF>', 'what those workflows put after "uses:"', ACTION_PLACEHOLDER)
    .action(
      async (
        root: string,
        flags: { isOtherProject?: boolean; github?: boolean; action: string },
      ) => {
        const { initProject } = await import('../../jobs/init/init.js');
        const { changes, existing, otherTool, wasSetUp, problems } = initProject({
          ...context.location,
          cwd: path.resolve(context.invocation.cwd, root),
          isOtherProject: flags.isOtherProject,
          action: flags.github ? flags.action : undefined,
        });
        output.warn(problems);
        const needsReference = flags.github && flags.action === ACTION_PLACEHOLDER;
        output.say([
          'Set up:',
          ...output.listChanges(changes),
          ...(needsReference
            ? [
                `In the workflows, replace ${ACTION_PLACEHOLDER} with the repository that holds fraglog.`,
              ]
            : []),
          ...existing
            .filter(({ isKept }) => isKept)
            .map(
              ({ file }) =>
                `${output.formatPath(file)} keeps its text; new releases go in above the old ones.`,
            ),
          ...(wasSetUp ? [] : [suggestNextStep(otherTool)]),
        ]);
        for (const { file } of existing.filter(({ isKept }) => !isKept)) {
          output.complain(
            `warning: the first release replaces ${output.formatPath(file)}; to keep its text, rename it`,
          );
        }
      },
    );
  withExample(command, 'init', 'init --github --action my-org/fraglog@main');
}
