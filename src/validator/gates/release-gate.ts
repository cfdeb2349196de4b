import { announcedKeys, isAddedBetween, isNewInVersion } from '../../ansible/announce.js';
import type { Plugin } from '../../collector/collect.js';
import { FILE_START, type Problem, warningAt } from '../../base/problem.js';
import { listed } from '../../base/text.js';
import { getPairs } from '../../yaml/node.js';
import { isEmpty, itemKey, type Release } from '../../model/changes.js';
import type { Config } from '../../project/config/config.js';
import { type History, historyStart, placeOfRelease } from '../../project/history/history.js';
import { exceeds, type Level } from '../../model/levels.js';
import type { FragmentState } from '../../project/fragments/states.js';
import { nameAddSection } from '../../model/plugin-types.js';
import { finalVersion, findAllowedLevel, raiseVersion } from '../../model/versions.js';
import { getSectionLevel } from '../../release/next-version.js';
import type { ReleasePlan } from '../../release/plan.js';

/** The newest release below a version, else the ancestor. */
export function versionBefore(
  history: History,
  { versions }: Config,
  version: string,
): string | undefined {
  return (
    history.releases.findLast((release) => versions.compare(release.version, version) < 0)
      ?.version ?? history.ancestor
  );
}

/** The highest level that a version may hold after the one before it. A first release may hold anything. */
function allowedLevel(history: History, config: Config, version: string): Level {
  const { versions } = config;
  const finals = history.releases.filter((release) => !versions.parts(release.version).isEarly);
  const previous = versionBefore({ ...history, releases: finals }, config, version);
  if (previous === undefined) return 'major';
  return (
    (['major', 'minor'] as const).find((level) => {
      return (
        versions.compare(
          finalVersion(versions, version),
          raiseVersion(versions, previous, level),
        ) >= 0
      );
    }) ?? findAllowedLevel(versions, version)
  );
}

function leastVersion(history: History, config: Config, version: string, level: Level): string {
  return raiseVersion(config.versions, versionBefore(history, config, version) ?? version, level);
}

/** Sections that need a major version, in one that is not. */
export function breakingProblems(
  history: History,
  config: Config,
  version: string,
  fragments: readonly FragmentState[],
): Problem[] {
  if (allowedLevel(history, config, version) === 'major') return [];
  const least = leastVersion(history, config, version, 'major');
  return fragments.flatMap(({ fragment, changes }) =>
    [...getPairs(fragment.root)]
      .filter(
        ([section]) =>
          getSectionLevel(config, section) === 'major' && changes.entries.get(section)?.length,
      )
      .map(([section, { key }]) => {
        const message = `"${section}" asks for ${least}, but the version is ${version}; release ${least}, or hold this change back`;
        return warningAt(fragment.file, key, 'version-level', message);
      }),
  );
}

function newInPatch(history: History, config: Config, { release, gained }: ReleasePlan): Problem[] {
  if (
    gained.newItems.length === 0 ||
    !exceeds('minor', allowedLevel(history, config, release.version))
  )
    return [];
  const names = listed(gained.newItems.map(({ name, type }) => `the ${type} ${name}`));
  const least = leastVersion(history, config, release.version, 'minor');
  const message = `${release.version} is a patch release, but adds ${names}; release ${least}, with that as version_added`;
  return [warningAt(history.file, FILE_START, 'version-level', message)];
}

/** Plugins that are in the tree by `version`, and in none of `releases`. Those that the history starts after are not missed. */
export function unannouncedProblems(
  history: History,
  config: Config,
  version: string,
  plugins: readonly Plugin[],
  releases: readonly Release[],
  start = historyStart(history),
): Problem[] {
  const { versions } = config;
  const announced = announcedKeys(releases);
  const previous = versionBefore(history, config, version);
  return plugins
    .filter(
      (plugin) =>
        !announced.has(itemKey(plugin)) &&
        (isNewInVersion(plugin, version) || isAddedBetween(plugin, versions, start, version)),
    )
    .map((plugin) => {
      const section = nameAddSection(plugin.type);
      const wayOut = isNewInVersion(plugin, version)
        ? `run "fraglog release --version ${version}" to add it`
        : isAddedBetween(plugin, versions, previous, version)
          ? `release with --cumulative, or set version_added to ${version}`
          : `announce it with an "${section}" fragment, or set version_added to ${version}`;
      const message = `no release announces the ${plugin.type} ${plugin.name}, added in ${plugin.versionAdded}; ${wayOut}`;
      return warningAt(plugin.file, plugin.range, 'unannounced-plugin', message);
    });
}

/** Plugins that are in the tree at `version`, and wait for a later one. */
export function futurePluginProblems(
  { versions }: Config,
  version: string,
  plugins: readonly Plugin[],
  releases: readonly Release[],
): Problem[] {
  const announced = announcedKeys(releases);
  return plugins
    .filter((plugin) => !announced.has(itemKey(plugin)) && !isNewInVersion(plugin, version))
    .filter((plugin) => isAddedBetween(plugin, versions, version))
    .map(({ type, name, versionAdded, file, range }) => {
      const wayOut = `set it to ${finalVersion(versions, version)}, or release ${versionAdded}`;
      const message = `the ${type} ${name} ships unannounced in ${version}, because its version_added is ${versionAdded}; ${wayOut}`;
      return warningAt(file, range, 'future-plugin', message);
    });
}

/** A released fragment that came back, as by a merge from another branch. Where fragments are kept, that is their place. */
function repeatedFragment(
  { fragment, changes, heldBy, skipped }: FragmentState,
  config: Config,
  version: string,
): Problem[] {
  if (
    !heldBy ||
    heldBy.version === version ||
    isEmpty(changes) ||
    (skipped && config.keepFragments)
  )
    return [];
  const message = `release ${heldBy.version} already holds this fragment, name and entries; delete it${skipped ? '' : ', or it is published twice'}`;
  return [warningAt(fragment.file, FILE_START, 'repeated-fragment', message)];
}

export function missingSummary(history: History, config: Config, version: string): Problem {
  const message = `release ${version} has no summary; give one with "fraglog release --summary TEXT", or in a fragment under "${config.sections.summary}"`;
  return warningAt(history.file, placeOfRelease(history, version), 'missing-summary', message);
}

/** What looks wrong about a release that could be cut all the same. `latest` is the highest version that is out. */
export function releaseProblems(
  { history, config }: { history: History; config: Config },
  plan: ReleasePlan,
  { states, unannounced }: { states: readonly FragmentState[]; unannounced: readonly Plugin[] },
  latest: string | undefined,
): Problem[] {
  const { version } = plan.release;
  const fresh = plan.taken.filter(({ heldBy }) => heldBy?.version !== version);
  const problems = [
    ...breakingProblems(history, config, version, fresh),
    ...newInPatch(history, config, plan),
    ...states.flatMap((state) => repeatedFragment(state, config, version)),
    ...unannouncedProblems(
      history,
      config,
      version,
      unannounced,
      plan.releases,
      historyStart(history) ?? latest,
    ),
    ...futurePluginProblems(config, version, unannounced, plan.releases),
  ];
  if (latest !== undefined && config.versions.compare(version, latest) < 0) {
    const message = `${version} is below the newest release, ${latest}; raise the version`;
    problems.push(
      warningAt(history.file, placeOfRelease(history, latest), 'version-order', message),
    );
  }
  return problems;
}

export function existingRelease(history: History, version: string): Problem {
  const message = `release ${version} already exists, and gains the new changes; raise the version if that is not meant`;
  return warningAt(history.file, placeOfRelease(history, version), 'existing-release', message);
}

export function repeatedVersion(history: History, version: string, witness: string): Problem {
  const message = `${witness} shows that ${version} is out already; raise the version, or pass --version auto`;
  return warningAt(history.file, FILE_START, 'existing-release', message);
}

export function emptyReleaseProblem(history: History, version: string | undefined): Problem {
  const message = `there is nothing to release${version ? ` in ${version}` : ''}; add a fragment with "fraglog new"`;
  return warningAt(history.file, placeOfRelease(history, version ?? ''), 'empty-release', message);
}
