import { FraglogError } from '../base/failure.js';
import { once } from '../base/once.js';
import { hasComments } from '../generator/existing/continuation.js';
import { findHandWrittenFiles } from '../generator/existing/existing-files.js';
import { isCalendarVersion } from '../model/calendar.js';
import { placeOfVersion } from '../model/manifest.js';
import type { VersionScheme } from '../model/version-scheme.js';
import { approximateVersion, DEVELOPMENT_SUFFIX, highestVersion } from '../model/versions.js';
import { listWrittenVersions } from '../project/history/history.js';
import { hasUnreadTags, type LoadedProject } from '../project/loaded-project.js';
import { listStatedVersions } from '../project/manifests/bump/version-files.js';
import { manifestFailure } from '../project/manifests/read-manifest.js';
import { BaseVersion } from '../release/base-version.js';
import type { VersionFacts } from '../release/next-version.js';

const WAY_OUT = 'name the version with "fraglog release --version VERSION"';

function findDoubt(loaded: LoadedProject): FraglogError | undefined {
  const { config, manifest, openTags } = loaded;
  const written = manifest?.version;
  if (manifest && written !== undefined && config.versions.clean(written) === undefined) {
    const message = `${config.versions.explain(written)}; fix it, or ${WAY_OUT}`;
    return manifestFailure(manifest.file, placeOfVersion(manifest), message);
  }
  if (manifest?.hidesVersion) {
    const message = `this file has no literal version, and there is no release or tag to take it from; ${WAY_OUT}`;
    return manifestFailure(manifest.file, placeOfVersion(manifest), message);
  }
  if (openTags()?.repository.isShallow()) {
    return new FraglogError(
      `this shallow clone may lack the last tag; run "git fetch --unshallow --tags", or ${WAY_OUT}`,
    );
  }
  if (hasUnreadTags(loaded)) {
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
function listHandWrittenVersions(loaded: LoadedProject): string[][] {
  const isFirstRelease = loaded.history.releases.length === 0;
  return findHandWrittenFiles(loaded, (text) => isFirstRelease || hasComments(text)).map(
    (file) => file.versions,
  );
}

/**
 * Where a changelog goes down from a version that the project has reached, higher ones further
 * down are from before its numbers started again, as under an earlier name.
 */
function dropEarlierNumbering(
  versions: VersionScheme,
  written: string[],
  reached: string | undefined,
): string[] {
  const [first, second] = written;
  if (first === undefined || second === undefined || reached === undefined) return written;
  if (versions.compare(first, second) < 0 || versions.compare(first, reached) > 0) return written;
  return written.filter((version) => versions.compare(version, reached) <= 0);
}

/** The highest version of the history, and of the tags that HEAD can reach. */
function findRecordedVersion(loaded: LoadedProject, stated: string | undefined): BaseVersion {
  const { versions } = loaded.config;
  const recorded = listWrittenVersions(loaded.history).map((text) =>
    approximateVersion(versions, text),
  );
  const tags = loaded.openTags();
  // A shallow clone cannot tell what HEAD reaches, but a tag of the manifest's version shows that
  // this one is out.
  const tagged = stated !== undefined && tags?.find(stated) !== undefined ? stated : undefined;
  const least = highestVersion(versions, [...recorded, tagged]);
  const most = tags?.listBetween(least)[0]?.version ?? least;
  return new BaseVersion(least, most, () => tags?.findHighestReachable(least) ?? least);
}

function findReleased(loaded: LoadedProject): Pick<VersionFacts, 'base' | 'handWritten'> {
  const { versions } = loaded.config;
  const stated = versions.clean(loaded.manifest?.version ?? '');
  const recorded = findRecordedVersion(loaded, stated);
  const handWritten = listHandWrittenVersions(loaded).flatMap((written) =>
    dropEarlierNumbering(versions, written, highestVersion(versions, [recorded.find(), stated])),
  );
  // Once fraglog writes the releases, a heading for the manifest's version was written in advance.
  // Until then it is a release, even one that never got its tag.
  const isFirstRelease = loaded.history.releases.length === 0;
  const out = handWritten.filter((version) => isFirstRelease || version !== stated);
  if (out.length === 0) return { base: recorded, handWritten };
  return {
    base: new BaseVersion(highestVersion(versions, [recorded.find(), ...out])),
    handWritten,
  };
}

/** `day` is that of the release, which a calendar version is made from. */
export function readVersionFacts(loaded: LoadedProject, day?: string): VersionFacts {
  const { config, history, openTags } = loaded;
  const { base, handWritten } = findReleased(loaded);
  const listKnown = once(() => {
    const undated = [history.ancestor ?? [], handWritten, openTags()?.listVersions() ?? []].flat();
    return [...history.releases, ...undated.map((version) => ({ version }))];
  });
  const isCalendar =
    config.source.settings.is_other_project === true &&
    (config.calendarForm !== undefined ||
      base.decide((latest) =>
        isCalendarVersion(latest ?? '', () => listKnown().map(({ version }) => version)),
      ));
  return {
    base,
    listKnown,
    isCalendar,
    calendarForm: config.calendarForm,
    day,
    handWritten,
    stated:
      loaded.manifest?.version ??
      listStatedVersions(loaded.project).find((version) => DEVELOPMENT_SUFFIX.test(version)),
    isTagged: (version) => loaded.openTags()?.find(version) !== undefined,
    findSkipped: (floor, version) => loaded.releases.findSkipped(floor, version),
    findDoubt: () => findDoubt(loaded),
  };
}
