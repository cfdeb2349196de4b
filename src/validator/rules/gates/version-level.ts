import { FILE_START } from '../../../base/problem.js';
import { listed } from '../../../base/text.js';
import type { Level } from '../../../model/levels.js';
import { finalVersion, findAllowedLevel, raiseVersion } from '../../../model/versions.js';
import type { FragmentState } from '../../../project/fragments/states.js';
import { versionBefore } from '../../../project/history/history.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import {
  findComingVersion,
  getSectionLevel,
  listMarkedReasons,
} from '../../../release/next-version.js';
import type { ReleasePlan } from '../../../release/plan.js';
import { getPairs } from '../../../yaml/node.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

/** The highest level that a version may hold after the one before it. A first may hold anything. */
function findHighestLevel({ history, config }: LoadedProject, version: string): Level {
  const { versions } = config;
  const finals = history.releases.filter((release) => !versions.parts(release.version).isEarly);
  const previous = versionBefore({ ...history, releases: finals }, config, version);
  if (previous === undefined) return 'major';
  const final = finalVersion(versions, version);
  const isReached = (level: Level): boolean =>
    versions.compare(final, raiseVersion(versions, previous, level)) >= 0;
  return (['major', 'minor'] as const).find(isReached) ?? findAllowedLevel(versions, version);
}

function findLeastVersion(
  { history, config }: LoadedProject,
  version: string,
  level: Level,
): string {
  return raiseVersion(config.versions, versionBefore(history, config, version) ?? version, level);
}

/** Sections and marked entries that need a major version, in one that is not. */
function findBreaking(
  loaded: LoadedProject,
  version: string,
  fragments: readonly FragmentState[],
): Finding[] {
  if (findHighestLevel(loaded, version) === 'major') return [];
  const least = findLeastVersion(loaded, version, 'major');
  return fragments.flatMap(({ fragment, changes }) =>
    [...getPairs(fragment.root)].flatMap(([section, { key }]) => {
      const entries = changes.entries.get(section) ?? [];
      const [marked] = listMarkedReasons(new Map([[section, entries]]), loaded.config);
      const level = marked?.level ?? getSectionLevel(loaded.config, section);
      if (level !== 'major' || entries.length === 0) return [];
      const subject = marked ? 'an entry marked as breaking' : `"${section}"`;
      const message = loaded.releases.has(least)
        ? `${subject} needs a major bump, and ${least} is already released; keep this change off this branch`
        : `${subject} needs ${least}, but the version is ${version}; release ${least}, or hold this change back`;
      return [found(fragment.file, key, message)];
    }),
  );
}

function findNewInPatch(
  loaded: LoadedProject,
  { release: { version }, gained }: ReleasePlan,
): Finding[] {
  if (gained.newItems.length === 0 || findHighestLevel(loaded, version) !== 'patch') return [];
  const names = listed(gained.newItems.map(({ name, type }) => `the ${type} ${name}`));
  const wayOut = `release ${findLeastVersion(loaded, version, 'minor')}, and use that as version_added`;
  const message = `${version} is a patch release, but adds ${names}; ${wayOut}`;
  return [found(loaded.history.file, FILE_START, message)];
}

export const versionLevel = defineRule({
  id: 'version-level',
  severity: 'warning',
  summary: 'The version bump is too small for a breaking change or a new plugin.',
  check: {
    branch({ loaded, facts, edited }) {
      const coming = findComingVersion(loaded.config.versions, facts);
      return coming === undefined || facts.isCalendar ? [] : findBreaking(loaded, coming, edited);
    },
    plan({ loaded, facts, plan }) {
      const { version } = plan.release;
      if (facts.isCalendar) return [];
      const fresh = plan.taken.filter(({ heldBy }) => heldBy?.version !== version);
      return [...findBreaking(loaded, version, fresh), ...findNewInPatch(loaded, plan)];
    },
  },
});
