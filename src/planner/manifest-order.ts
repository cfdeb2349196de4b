import { finalVersion } from '../model/versions.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Candidate } from './candidate.js';

/** Below zero where the manifest lags behind a version. Zero too where it states none. */
export function compareManifest({ config, manifest }: LoadedProject, version: string): number {
  const written = config.versions.clean(manifest?.version ?? '');
  return written === undefined ? 0 : config.versions.compare(written, version);
}

/** Only a version that the user named, or a pre-release of the manifest's own, may lower that. */
export function mayBump({ loaded, stated }: Candidate, version: string): boolean {
  if (stated !== undefined || compareManifest(loaded, version) <= 0) return true;
  return compareManifest(loaded, finalVersion(loaded.config.versions, version)) <= 0;
}
