import path from 'node:path';
import { FraglogError, orFail } from '../base/failure.js';
import { readStats } from '../files/folder.js';
import { GitTree } from '../git/git-tree.js';
import { Repository } from '../git/repository.js';
import { findImpact } from '../jobs/impact/impact.js';
import { findBase } from './base.js';
import type { CommandResult } from './command-result.js';
import type { ActionInputs } from './inputs.js';
import { saveTemporary } from './publish.js';

const USUAL_PINS = [
  'requirements.yml',
  'requirements.yaml',
  'collections/requirements.yml',
  'collections/requirements.yaml',
];

/** The old pins are the same file before the pull request. */
async function saveOldPins({ cwd, event, base }: ActionInputs, pins: string): Promise<string> {
  const commit = await findBase(cwd, event, base);
  if (commit === undefined) {
    throw new FraglogError(
      'this event has no base to take the old versions from; set the "from" input',
    );
  }
  const tree = new GitTree(Repository.open(cwd), commit);
  const before = orFail(tree.read(path.join(cwd, pins)), 'the old pins');
  return saveTemporary('old-pins.yml', before?.text ?? '');
}

export async function runImpact(inputs: ActionInputs): Promise<CommandResult> {
  const { cwd, strict, upgrade } = inputs;
  const usual =
    upgrade.from === undefined
      ? USUAL_PINS.find((name) => readStats(path.join(cwd, name)))
      : undefined;
  const to = upgrade.to ?? usual;
  const from = upgrade.from ?? (to && (await saveOldPins(inputs, to)));
  if (from === undefined) {
    throw new FraglogError(
      'there is no requirements.yml; name the file of pinned versions with the "to" input',
    );
  }
  const { problems, write } = findImpact({ ...upgrade, cwd, strict, from, to, env: process.env });
  return { problems, report: write('md'), page: write('html') };
}
