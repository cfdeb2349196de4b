import { FILE_START } from '../../../base/problem.js';
import type { FileChange } from '../../../files/change.js';
import type { Manifest, ManifestBump, Replacement } from '../../../model/manifest.js';
import { versionBefore } from '../../history/history.js';
import type { LoadedProject } from '../../loaded-project.js';
import { manifestFailure } from '../read-manifest.js';
import { combineReplacements, replaceText } from './replacement.js';
import { followInVersionFiles } from './version-files.js';

/** A project whose tags alone state its version has no manifest to change. */
function bumpManifest(manifest: Manifest | undefined, bump: ManifestBump): Replacement[] {
  if (manifest?.version === undefined) return [];
  const { file, versionRange, kind } = manifest;
  if (!versionRange) {
    const message = '--bump cannot replace the version here; write it out, or drop the flag';
    throw manifestFailure(file, FILE_START, message);
  }
  const version = kind.spellVersion?.(bump.version) ?? bump.version;
  const others = kind.followBump?.({ ...bump, version }, manifest) ?? [];
  return [...others, ...replaceText(file, versionRange, version)];
}

/**
 * Every file that states the project's version, with `version` in it. Those that have it already
 * are listed too, for the commit. The manifest comes last: until then it tells a second run what
 * the old version was.
 */
export function planBump(
  { project, config, manifest, history }: LoadedProject,
  version: string,
  latest: string | undefined,
): FileChange[] {
  const known = [manifest?.version, latest, versionBefore(history, config, version)];
  const earlier = [...new Set(known.filter((old) => old !== undefined))];
  const bump = { root: project.root, version, earlier };
  return combineReplacements([
    ...followInVersionFiles(project, bump),
    ...bumpManifest(manifest, bump),
  ]);
}
