import { once } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import { type Changes, isEmpty, missingFrom, type Release } from '../../model/changes.js';
import type { History } from '../history/history.js';
import type { Project } from '../project.js';
import { extractChanges, type Fragment, isWhole } from './fragments.js';

/** How a fragment stands to the history. */
export interface FragmentState {
  fragment: Fragment;
  changes: Changes;
  /** The releases that list its name, oldest first. */
  listedIn: Release[];
  /** The newest of those that also holds all of its content. */
  heldBy: Release | undefined;
  /** The next release will pass it over, because of its name. */
  skipped: boolean;
}

export function fragmentStates(
  project: Project,
  history: Pick<History, 'releases'>,
  fragments: Fragment[],
): FragmentState[] {
  const listings = groupBy(
    history.releases.flatMap((release) => release.fragments.map((name) => ({ name, release }))),
    ({ name }) => name,
  );
  return fragments.map((fragment) => {
    // Linting needs them only for a name that a release lists.
    const getChanges = once(() => extractChanges(project.config, fragment));
    const listedIn = (listings.get(fragment.name) ?? []).map(({ release }) => release);
    const heldBy = listedIn.findLast(
      (release) => isWhole(project.config, fragment) && isEmpty(missingFrom(release, getChanges())),
    );
    return {
      fragment,
      get changes() {
        return getChanges();
      },
      listedIn,
      heldBy,
      skipped: project.config.preventKnownFragments && listedIn.length > 0,
    };
  });
}

/**
 * Whether a fragment holds anything that is not released yet, and that the next release will take.
 */
export function isPending({ skipped, heldBy }: FragmentState): boolean {
  return !skipped && !heldBy;
}
