import { FraglogError } from '../../base/failure.js';
import { once } from '../../base/once.js';
import { hasComments } from '../../generator/rendered/continuation.js';
import { findHandWrittenFiles } from '../../generator/rendered/existing-files.js';
import { isCalendarVersion } from '../../model/calendar.js';
import { placeOfVersion } from '../../model/manifest.js';
import { approximateVersion, highestVersion } from '../../model/versions.js';
import { listWrittenVersions } from '../../project/history/history.js';
import { manifestFailure } from '../../project/manifests/read-manifest.js';
import { findUpward } from '../../project/project.js';
import type { Workspace } from '../../project/workspace.js';
import type { VersionFacts } from '../../release/next-version.js';

const WAY_OUT = 'name the version with "fraglog release --version VERSION"';

function findDoubt({ project, config, manifest, openTags }: Workspace): FraglogError | undefined {
  const written = manifest?.version;
  if (manifest && written !== undefined && config.versions.clean(written) === undefined) {
    const message = `${config.versions.explain(written)}; mend it, or ${WAY_OUT}`;
    return manifestFailure(manifest.file, placeOfVersion(manifest), message);
  }
  if (manifest?.hidesVersion) {
    const message = `the version is not written out here, and no release or tag tells it; ${WAY_OUT}`;
    return manifestFailure(manifest.file, placeOfVersion(manifest), message);
  }
  const tags = openTags();
  if (tags?.repository.isShallow()) {
    return new FraglogError(
      `this shallow clone may lack the last tag; run "git fetch --unshallow --tags", or ${WAY_OUT}`,
    );
  }
  if (!tags && findUpward(project.root, ['.git']) !== undefined) {
    return new FraglogError(
      `git cannot list this repository's tags; see what "git tag" says, or ${WAY_OUT}`,
    );
  }
  return undefined;
}

/**
 * Once a history has releases, people's releases stand beside fraglog's comments. That spares a
 * large file's survey.
 */
function listHandWrittenVersions(workspace: Workspace): string[] {
  const isFirstRelease = workspace.history.releases.length === 0;
  return findHandWrittenFiles(workspace, (text) => isFirstRelease || hasComments(text)).flatMap(
    (file) => file.versions,
  );
}

function findLatestVersion(workspace: Workspace, handWritten: string[]): string | undefined {
  const { versions } = workspace.config;
  const highest = (written: string[]): string | undefined =>
    highestVersion(
      versions,
      written.map((text) => approximateVersion(versions, text)),
    );
  const recorded = highest(listWrittenVersions(workspace.history));
  const tags = workspace.openTags();
  // A shallow clone cannot tell what HEAD reaches, but a tag of the manifest's version shows that
  // this one is out.
  const stated = versions.clean(workspace.manifest?.version ?? '');
  const tagged = stated !== undefined && tags?.find(stated) !== undefined ? stated : undefined;
  const known = highestVersion(versions, [recorded, tags?.findHighestReachable(recorded), tagged]);
  // Beside other records, a heading for the manifest's coming version was written in advance.
  return highestVersion(versions, [
    known,
    ...handWritten.filter((version) => known === undefined || version !== stated),
  ]);
}

/** `day` is that of the release, which a calendar version is made from. */
export function readVersionFacts(workspace: Workspace, day?: string): VersionFacts {
  const { config, history, openTags } = workspace;
  const handWritten = listHandWrittenVersions(workspace);
  const latest = findLatestVersion(workspace, handWritten);
  const listKnown = once(() => {
    const undated = [history.ancestor ?? [], handWritten, openTags()?.listVersions() ?? []].flat();
    return [...history.releases, ...undated.map((version) => ({ version }))];
  });
  const isCalendar =
    config.source.settings.is_other_project === true &&
    isCalendarVersion(latest ?? '', () => listKnown().map(({ version }) => version));
  return {
    latest,
    listKnown,
    isCalendar,
    day,
    handWritten,
    stated: workspace.manifest?.version,
    isTagged: (version) => workspace.openTags()?.find(version) !== undefined,
    findDoubt: () => findDoubt(workspace),
  };
}
