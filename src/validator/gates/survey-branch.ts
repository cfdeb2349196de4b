import path from 'node:path';
import { globTest } from '../../base/globs.js';
import { once } from '../../base/once.js';
import { findUpward } from '../../files/folder.js';
import type { PathChange } from '../../git/branch.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { VersionFacts } from '../../release/next-version.js';
import { readStray, withoutReleased } from '../analysis/strays.js';
import type { BranchSubject } from '../rule-definition.js';
import type { BranchDiff } from './branch-diff.js';
import { listChangedCode } from './changed-code.js';
import { findFragmentWork } from './fragment-work.js';

/** The fragments that the branch put where no release looks. */
function findAddedStrays(
  { project, history }: LoadedProject,
  changes: readonly PathChange[],
): Fragment[] {
  const strays = changes
    .filter(({ status }) => status === 'added' || status === 'renamed')
    .map((change) => path.join(project.root, change.path))
    .filter((file) => findUpward(path.dirname(file), [CONFIG_PATH]) === project.root)
    .flatMap((file) => readStray(project, file) ?? []);
  return withoutReleased(project, strays, history.releases);
}

/** All that the rules for a pull request look at. */
export function surveyBranch(
  diff: BranchDiff,
  states: FragmentState[],
  facts: VersionFacts,
  skipsFragment: boolean,
): BranchSubject {
  const { loaded, base, changes } = diff;
  const { project, config, catalog } = loaded;
  const isIgnored = globTest(config.check.ignore);
  const heeded = changes.filter((change) => !isIgnored(change.path));
  const touched = new Set(changes.map((change) => path.join(project.root, change.path)));
  const pending = states.filter(isPending);
  const fresh = catalog.findNewContent(heeded, base);
  const { own, added, amended } = findFragmentWork(diff, states);
  const earlier = pending.filter((state) => !own.includes(state));
  return {
    loaded,
    facts,
    skipsFragment,
    listCode: once(() =>
      skipsFragment ? [] : listChangedCode(diff, { fresh, facts, earlier, amended }),
    ),
    own,
    added,
    pending,
    edited: pending.filter(({ fragment }) => touched.has(fragment.file.path)),
    fresh,
    strays: findAddedStrays(loaded, heeded),
  };
}
