import { FraglogError } from '../../base/failure.js';
import { placeOfVersion } from '../../model/manifest.js';
import type { LoadedProject } from '../loaded-project.js';
import { manifestFailure } from './read-manifest.js';

/** The version that the manifest states. `wayOut` is another way to give one. */
export function requireStatedVersion(
  { project, config, manifest }: LoadedProject,
  wayOut: string,
): string {
  if (!manifest) {
    const example = project.ecosystem.manifests[0]?.file;
    throw new FraglogError(
      `there is no manifest, such as ${example}, to take the version from; ${wayOut}`,
    );
  }
  const version = config.versions.clean(manifest.version ?? '');
  if (version !== undefined) return version;
  const message =
    manifest.version === undefined
      ? `there is no version to be read here; ${wayOut}`
      : `${config.versions.explain(manifest.version)}; fix it, or ${wayOut}`;
  throw manifestFailure(manifest.file, placeOfVersion(manifest), message);
}
