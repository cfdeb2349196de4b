import {
  followRequirements,
  type NewVersion,
  type RangeChange,
  type Requirement,
} from '../model/bump.js';
import { highestVersion } from '../model/versions.js';
import { versionBefore } from '../project/history/history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Candidate } from './candidate.js';
import {
  describeRequirement,
  placeSiblingFragment,
  type SiblingFragment,
} from './sibling-fragments.js';

/** What one package's new version means for the ranges on it. */
export interface RequirementEffects {
  ranges: RangeChange[];
  /** For the packages whose published ranges change. */
  fragments: SiblingFragment[];
  /** The roots of the packages that publish a range on it, changed or not. */
  dependents: string[];
  /** Where those get their fragments. A run that was cut short may have written some. */
  fragmentPaths: string[];
}

export const NO_EFFECTS: RequirementEffects = {
  ranges: [],
  fragments: [],
  dependents: [],
  fragmentPaths: [],
};

export function describeNewVersion({ loaded, facts }: Candidate, version: string): NewVersion {
  const { config, manifest, history } = loaded;
  const { versions } = config;
  const known = [manifest?.version, facts.base.find(), versionBefore(history, config, version)];
  const earlier = [...new Set(known.filter((old) => old !== undefined))];
  const finals = [...earlier, ...facts.listKnown().map((release) => release.version)].filter(
    (other) =>
      versions.clean(other) !== undefined &&
      !versions.parts(other).isEarly &&
      versions.compare(other, version) < 0,
  );
  return { version, earlier, lastFinal: highestVersion(versions, finals) };
}

export interface Siblings {
  /** Whether a package gets a new version in this plan, and its ranges can be raised with that. */
  mayRaise(root: string): boolean;
  /** Undefined for a package that keeps no changelog. */
  open(root: string): LoadedProject | undefined;
  /** Whether it has a release before this plan, against which a range can have changed. */
  wasReleased(root: string): boolean;
}

/** Packages that are released together require each other's new version. A peer range changes only where it must. */
function isRaised({ users, isWithinOneVersion = false }: Requirement, siblings: Siblings): boolean {
  if (users.some(({ kind }) => kind === 'peer')) return false;
  return (
    isWithinOneVersion ||
    users.some(({ folder, kind }) => kind === 'runtime' && siblings.mayRaise(folder))
  );
}

export function findRequirementEffects(
  candidate: Candidate,
  requirements: readonly Requirement[],
  version: string,
  siblings: Siblings,
): RequirementEffects {
  if (requirements.length === 0) return NO_EFFECTS;
  const release = describeNewVersion(candidate, version);
  const ranges = followRequirements(requirements, release, (one) => isRaised(one, siblings));
  const listPublishing = ({ users }: Requirement): Requirement['users'] =>
    users.filter(
      ({ folder, kind }) => kind !== 'development' && folder !== candidate.loaded.project.root,
    );
  const fragments = ranges.flatMap(({ requirement, published }) =>
    listPublishing(requirement).flatMap(({ folder, kind }) => {
      const dependent = published && siblings.wasReleased(folder) && siblings.open(folder);
      const level = kind === 'peer' && published?.dropsMajor ? 'major' : 'patch';
      return (
        (dependent && describeRequirement(dependent, requirement.name, published.range, level)) ||
        []
      );
    }),
  );
  // A package may have it as a dependency and as a peer. The larger step speaks for both.
  const byFile = new Map(
    fragments
      .toSorted((a, b) => Number(a.level === 'major') - Number(b.level === 'major'))
      .map((one) => [one.change.path, one]),
  );
  const dependents = requirements.flatMap(listPublishing).map(({ folder }) => folder);
  const fragmentPaths = ranges.flatMap(({ requirement }) =>
    listPublishing(requirement).flatMap(({ folder }) => {
      const dependent = siblings.open(folder);
      return dependent ? placeSiblingFragment(dependent, `requires-${requirement.name}`) : [];
    }),
  );
  return {
    ranges,
    fragments: [...byFile.values()],
    dependents: [...new Set(dependents)],
    fragmentPaths,
  };
}
