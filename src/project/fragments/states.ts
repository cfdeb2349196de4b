import { groupBy } from '../../base/order.js';
import { type Changes, isEmpty, missingFrom, type Release } from '../../model/changes.js';
import type { Config } from '../config/config.js';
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

/** A class, since a getter of its own would cost each of many fragments ten times the memory. */
class LazyState implements FragmentState {
  #changes: Changes | undefined;
  readonly heldBy: Release | undefined;
  readonly skipped: boolean;

  constructor(
    private readonly config: Config,
    readonly fragment: Fragment,
    readonly listedIn: Release[],
  ) {
    this.heldBy = listedIn.findLast(
      (release) => isWhole(config, fragment) && isEmpty(missingFrom(release, this.changes)),
    );
    this.skipped = config.preventKnownFragments && listedIn.length > 0;
  }

  /** Linting needs them only for a name that a release lists. */
  get changes(): Changes {
    return (this.#changes ??= extractChanges(this.config, this.fragment));
  }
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
    const listedIn = (listings.get(fragment.name) ?? []).map(({ release }) => release);
    return new LazyState(project.config, fragment, listedIn);
  });
}

/**
 * Whether a fragment holds anything that is not released yet, and that the next release will take.
 */
export function isPending({ skipped, heldBy }: FragmentState): boolean {
  return !skipped && !heldBy;
}
