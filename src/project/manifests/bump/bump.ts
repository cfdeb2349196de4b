import path from 'node:path';
import { FILE_START } from '../../../base/problem.js';
import type { FileChange } from '../../../files/change.js';
import { dropPadding } from '../../../model/calendar.js';
import type { Manifest } from '../../../model/manifest.js';
import { versionBefore } from '../../history/history.js';
import type { LoadedProject } from '../../loaded-project.js';
import { manifestFailure } from '../read-manifest.js';
import { followInCargo } from './cargo-files.js';
import { followInNpm } from './npm-files.js';
import {
  combineReplacements,
  type ManifestBump,
  type Replacement,
  replaceText,
} from './replacement.js';
import { followInUv } from './uv-lock.js';
import { followInVersionFiles } from './version-files.js';

/** A project whose tags alone state its version has no manifest to change. */
function bumpManifest(manifest: Manifest | undefined, bump: ManifestBump): Replacement[] {
  if (manifest?.version === undefined) return [];
  const { file, versionRange, name } = manifest;
  if (!versionRange) {
    const message = '--bump cannot replace the version here; write it out, or drop the flag';
    throw manifestFailure(file, FILE_START, message);
  }
  const own = replaceText(file, versionRange, bump.version);
  switch (path.basename(file.path)) {
    case 'package.json':
      return [...followInNpm(bump, name), ...own];
    case 'pyproject.toml':
      return [...followInUv(bump), ...own];
    case 'Cargo.toml': {
      // Cargo refuses 2024.01.05.
      const version = dropPadding(bump.version);
      return [...followInCargo({ ...bump, version }), ...replaceText(file, versionRange, version)];
    }
    default:
      return own;
  }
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
