import path from 'node:path';
import type { Problem } from '../../base/problem.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import { type Fragment, parseFragment } from '../../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import { findUpward } from '../../project/project.js';
import { globTest } from './code-paths.js';
import { addedTexts } from './pull-request.js';
import { isPickedUp, strayProblem, withoutReleased } from '../rules/stray.js';
import { type Text, listProse } from '../prose.js';
import type { Branch } from './branch-work.js';

export interface FragmentWork {
  /** The fragments that the branch brings. */
  own: FragmentState[];
  /** The texts that it added to the fragments of others. */
  added: Text[];
}

export function fragmentWork(
  { workspace, content, changes }: Branch,
  states: FragmentState[],
): FragmentWork {
  const { project, config } = workspace;
  const isFragment = (file: string | undefined): boolean =>
    file !== undefined && isPickedUp(project, path.join(project.root, file));
  const earlier = new Map<string, Fragment>();
  for (const { before } of changes.filter((change) => isFragment(change.before)))
    earlier.set(before!, parseFragment(before!, content.before(before)));
  const wordsOf = ({ file, root }: Fragment): string[] =>
    listProse(file, root, config.sections).map(({ node }) => node.text);
  const oldWords = new Set([...earlier.values()].flatMap(wordsOf));
  const byPath = new Map(changes.map((change) => [path.join(project.root, change.path), change]));
  const work: FragmentWork = { own: [], added: [] };
  for (const state of states) {
    const change = byPath.get(state.fragment.file.path);
    if (!change) continue;
    const words = wordsOf(state.fragment);
    if (change.status === 'modified')
      work.added = work.added.concat(
        addedTexts(state.fragment, earlier.get(change.path)!, config.sections),
      );
    // A renamed fragment is no new one, and neither is one that the next release would skip.
    else if (
      isPending(state) &&
      (words.length === 0
        ? state.fragment.root?.kind !== 'map'
        : words.some((text) => !oldWords.has(text)))
    )
      work.own.push(state);
  }
  return work;
}

/** The fragments that the branch put where no release looks. */
export function strayFragments({
  workspace: { project, config, history },
  changes,
}: Branch): Problem[] {
  const isIgnored = globTest(config.check.ignore);
  const found = changes
    .filter(
      ({ status, path: file }) => (status === 'added' || status === 'renamed') && !isIgnored(file),
    )
    .map((change) => path.join(project.root, change.path))
    .filter((file) => findUpward(path.dirname(file), [CONFIG_PATH]) === project.root)
    .flatMap((file) => strayProblem(project, file) ?? []);
  return withoutReleased(project, found, history.releases);
}
