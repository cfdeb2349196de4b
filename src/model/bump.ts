import type { Edit } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';

/** A piece of a file, and its new text. That may be the old one, after a run that was cut short. */
export interface Replacement extends Edit {
  file: SourceFile;
}

/** A step from one version of a project to another. */
export interface NewVersion {
  version: string;
  /** What the project's files may say now, the likeliest first. */
  earlier: string[];
  /** The highest final version below the new one. */
  lastFinal: string | undefined;
}

export interface ManifestBump extends NewVersion {
  /** The project's root. */
  root: string;
  name: string | undefined;
  ranges: RangeChange[];
  /** The bumps of one plan read each shared file once. */
  scope: object;
}

/** What becomes of a range. */
export interface RangeUpdate {
  /** The text that is to stand in the file. */
  written: string;
  /** Only where the range that users get changes for good. */
  published?: { range: string; dropsMajor: boolean };
}

export type DependencyKind = 'runtime' | 'peer' | 'development';

/** A dependency range on a package of the same workspace. */
export interface Requirement {
  /** The package that is asked for. */
  name: string;
  folder: string;
  file: SourceFile;
  /** The keys that lead to the range in the file. */
  keys: string[];
  range: string;
  /** Several packages use a range of a pnpm catalog or of `[workspace.dependencies]`. */
  users: { folder: string; kind: DependencyKind }[];
  /** A user takes its version from the same place, so the two are always released together. */
  isWithinOneVersion?: boolean;
  /** `isRaised` asks for the new version even where the range takes it. Undefined leaves it alone. */
  follow(release: NewVersion, isRaised: boolean): RangeUpdate | undefined;
  write(range: string): Replacement[];
}

export interface RangeChange extends RangeUpdate {
  requirement: Requirement;
}

/** A range that no final version of a sibling fits yet. */
export interface EarlyRequirement {
  /** The folder of the package that publishes it. */
  user: string;
  /** The sibling's. */
  name: string;
  /** As the release leaves it. */
  range: string;
  requirement: Requirement;
}

/** A lock file that only its package manager can mend, with the command for that. */
export interface StaleLock {
  file: SourceFile;
  command: string;
}

export interface LockUpdate {
  replacements: Replacement[];
  stale?: StaleLock[];
}

/** What a new version makes of the ranges on it. */
export function followRequirements(
  requirements: readonly Requirement[],
  release: NewVersion,
  isRaised: (requirement: Requirement) => boolean = () => false,
): RangeChange[] {
  return requirements.flatMap((requirement) => {
    const update = requirement.follow(release, isRaised(requirement));
    return update ? [{ ...update, requirement }] : [];
  });
}
