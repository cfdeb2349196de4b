import { FILE_START } from '../../../base/problem.js';
import { listed } from '../../../base/text.js';
import type { Level } from '../../../model/levels.js';
import { finalVersion, findAllowedLevel, raiseVersion } from '../../../model/versions.js';
import type { FragmentState } from '../../../project/fragments/states.js';
import { versionBefore } from '../../../project/history/history.js';
import type { Workspace } from '../../../project/workspace.js';
import { findComingVersion, getSectionLevel } from '../../../release/next-version.js';
import type { ReleasePlan } from '../../../release/plan.js';
import { getPairs } from '../../../yaml/node.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

/** The highest level that a version may hold after the one before it. A first may hold anything. */
function findHighestLevel({ history, config }: Workspace, version: string): Level {
  const { versions } = config;
  const finals = history.releases.filter((release) => !versions.parts(release.version).isEarly);
  const previous = versionBefore({ ...history, releases: finals }, config, version);
  if (previous === undefined) return 'major';
  const final = finalVersion(versions, version);
  const isReached = (level: Level): boolean =>
    versions.compare(final, raiseVersion(versions, previous, level)) >= 0;
  return (['major', 'minor'] as const).find(isReached) ?? findAllowedLevel(versions, version);
}

function findLeastVersion({ history, config }: Workspace, version: string, level: Level): string {
  return raiseVersion(config.versions, versionBefore(history, config, version) ?? version, level);
}

/** Sections that need a major version, in one that is not. */
function findBreaking(
  workspace: Workspace,
  version: string,
  fragments: readonly FragmentState[],
): Finding[] {
  if (findHighestLevel(workspace, version) === 'major') return [];
  const least = findLeastVersion(workspace, version, 'major');
  return fragments.flatMap(({ fragment, changes }) =>
    [...getPairs(fragment.root)].flatMap(([section, { key }]) => {
      const isMajor = getSectionLevel(workspace.config, section) === 'major';
      if (!isMajor || !changes.entries.get(section)?.length) return [];
      const cause = `"${section}" asks for ${least}, but the version is ${version}`;
      return [found(fragment.file, key, `${cause}; release ${least}, or hold this change back`)];
    }),
  );
}

function findNewInPatch(
  workspace: Workspace,
  { release: { version }, gained }: ReleasePlan,
): Finding[] {
  if (gained.newItems.length === 0 || findHighestLevel(workspace, version) !== 'patch') return [];
  const names = listed(gained.newItems.map(({ name, type }) => `the ${type} ${name}`));
  const wayOut = `release ${findLeastVersion(workspace, version, 'minor')}, with that as version_added`;
  const message = `${version} is a patch release, but adds ${names}; ${wayOut}`;
  return [found(workspace.history.file, FILE_START, message)];
}

export const versionLevel = defineRule({
  id: 'version-level',
  severity: 'warning',
  summary: 'The version is too small a step for what it holds.',
  check: {
    branch({ workspace, facts, edited }) {
      const coming = findComingVersion(workspace.config.versions, facts);
      return coming === undefined || facts.isCalendar
        ? []
        : findBreaking(workspace, coming, edited);
    },
    plan({ workspace, facts, plan }) {
      const { version } = plan.release;
      if (facts.isCalendar) return [];
      const fresh = plan.taken.filter(({ heldBy }) => heldBy?.version !== version);
      return [...findBreaking(workspace, version, fresh), ...findNewInPatch(workspace, plan)];
    },
  },
});
