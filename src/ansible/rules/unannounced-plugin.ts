import { itemKey } from '../../model/changes.js';
import {
  announcedKeys,
  isAddedBetween,
  isNewInVersion,
  type Offering,
} from '../../model/offering.js';
import { nameAddSection } from '../../model/plugin-types.js';
import { finalVersion } from '../../model/versions.js';
import { historyStart, versionBefore } from '../../project/history/history.js';
import type { Workspace } from '../../project/workspace.js';
import {
  defineRule,
  type Finding,
  found,
  type PlanSubject,
  type TagSubject,
} from '../../validator/rule-definition.js';

/** The plugins of a tree at some version that none of the releases announces. */
interface Leftover {
  workspace: Workspace;
  version: string;
  plugins: Offering[];
}

function afterPlan({ workspace, material, plan }: PlanSubject): Leftover {
  const announced = announcedKeys(plan.releases);
  const plugins = material.unannounced.filter((plugin) => !announced.has(itemKey(plugin)));
  return { workspace, version: plan.release.version, plugins };
}

function atTag({ workspace, material, version }: TagSubject): Leftover {
  return { workspace, version, plugins: material.unannounced };
}

function adviseAnnouncing(
  { workspace: { history, config }, version }: Leftover,
  plugin: Offering,
): string {
  if (isNewInVersion(plugin, version))
    return `run "fraglog release --version ${version}" to add it`;
  const previous = versionBefore(history, config, version);
  const isSkipped =
    previous !== undefined && isAddedBetween(plugin, config.versions, previous, version);
  const wayOut = isSkipped
    ? 'release with --cumulative'
    : `announce it with an "${nameAddSection(plugin.type)}" fragment`;
  return `${wayOut}, or set version_added to ${version}`;
}

/** Those that were added up to `start` are not missed. */
function findMissed(leftover: Leftover, start: string | undefined): Finding[] {
  const { workspace, version, plugins } = leftover;
  const { versions } = workspace.config;
  return plugins
    .filter(
      (plugin) =>
        isNewInVersion(plugin, version) || isAddedBetween(plugin, versions, start, version),
    )
    .map((plugin) => {
      const cause = `no release announces the ${plugin.type} ${plugin.name}, added in ${plugin.versionAdded}`;
      return found(plugin.file, plugin.range, `${cause}; ${adviseAnnouncing(leftover, plugin)}`);
    });
}

function findWaiting({ workspace, version, plugins }: Leftover): Finding[] {
  const { versions } = workspace.config;
  return plugins
    .filter(
      (plugin) => !isNewInVersion(plugin, version) && isAddedBetween(plugin, versions, version),
    )
    .map(({ type, name, versionAdded, file, range }) => {
      const cause = `the ${type} ${name} ships unannounced in ${version}, because its version_added is ${versionAdded}`;
      const wayOut = `set it to ${finalVersion(versions, version)}, or release ${versionAdded}`;
      return found(file, range, `${cause}; ${wayOut}`);
    });
}

export const unannouncedPlugin = defineRule({
  id: 'unannounced-plugin',
  severity: 'warning',
  summary: 'A new plugin is left out of every release.',
  check: {
    plan: (subject) =>
      findMissed(
        afterPlan(subject),
        historyStart(subject.workspace.history) ?? subject.facts.latest,
      ),
    tag(subject) {
      const missed = findMissed(atTag(subject), historyStart(subject.workspace.history));
      return missed.map((finding) => ({ ...finding, severity: 'error' }));
    },
  },
});

export const futurePlugin = defineRule({
  id: 'future-plugin',
  severity: 'warning',
  summary: 'A plugin ships unannounced, because its version_added lies in the future.',
  check: {
    plan: (subject) => findWaiting(afterPlan(subject)),
    tag: (subject) => findWaiting(atTag(subject)),
  },
});
