import { FILE_START } from '../../../base/problem.js';
import type { LockUpdate, ManifestBump, Replacement } from '../../../model/bump.js';
import type { LoadedProject } from '../../loaded-project.js';
import { manifestFailure } from '../read-manifest.js';
import { replaceText } from './replacement.js';
import { followInVersionFiles } from './version-files.js';

/**
 * Every place that states the project's version, or a range on it. Those that are right already are
 * listed too, for the commit.
 */
export interface BumpEdits extends Required<LockUpdate> {
  /** They come after the lock files, since they tell a second run what is left to do. */
  ranges: Replacement[];
  /** It comes last: until then it tells a second run what the old version was. */
  own: Replacement[];
}

export function planBump({ project, manifest }: LoadedProject, bump: ManifestBump): BumpEdits {
  const inVersionFiles = followInVersionFiles(project, bump);
  // A project whose tags alone state its version has no manifest to change.
  if (manifest?.version === undefined) {
    return { replacements: inVersionFiles, stale: [], ranges: [], own: [] };
  }
  const { file, versionRange, kind } = manifest;
  if (!versionRange) {
    const message =
      '--bump cannot replace the version here; write it as a literal, or drop the flag';
    throw manifestFailure(file, FILE_START, message);
  }
  const version = kind.spellVersion?.(bump.version) ?? bump.version;
  const { replacements = [], stale = [] } = kind.followBump?.({ ...bump, version }) ?? {};
  return {
    replacements: [...inVersionFiles, ...replacements],
    stale,
    ranges: bump.ranges.flatMap(({ requirement, written }) => requirement.write(written)),
    own: replaceText(file, versionRange, version),
  };
}
