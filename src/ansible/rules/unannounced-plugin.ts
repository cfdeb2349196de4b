import { FILE_START, makeProblem } from '../../base/problem.js';
import type { Severity } from '../../base/rule.js';
import { counted } from '../../base/text.js';
import { relativePath } from '../../files/paths.js';
import { itemKey } from '../../model/changes.js';
import {
  announcedKeys,
  comparableVersion,
  isAddedBetween,
  isNewInVersion,
  type Offering,
} from '../../model/offering.js';
import { finalVersion, findAllowedLevel } from '../../model/versions.js';
import { historyStart, versionBefore } from '../../project/history/history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { IGNORE_PATH, IgnoreFile } from '../../validator/ignore-file.js';
import {
  type CheckedRule,
  defineRule,
  type Finding,
  found,
  type PlanSubject,
  type TagSubject,
} from '../../validator/rule-definition.js';

const NAMES_SHOWN = 5;

/** The plugins of a tree at some version that none of the releases announces. */
interface Leftover {
  loaded: LoadedProject;
  version: string;
  plugins: Offering[];
}

function afterPlan({ loaded, pending, plan }: PlanSubject): Leftover {
  const announced = announcedKeys(plan.releases);
  const plugins = pending.unannounced.filter((plugin) => !announced.has(itemKey(plugin)));
  return { loaded, version: plan.release.version, plugins };
}

/** Before a release is cut, a stable branch may yet announce a plugin that was backported. */
function dropAwaited(leftover: Leftover): Leftover {
  const { loaded, version, plugins } = leftover;
  const isAwaited = ({ versionAdded }: Offering): boolean => {
    const added = comparableVersion(versionAdded, loaded.config.versions);
    return added !== undefined && loaded.releases.isAwaitedElsewhere(added, version);
  };
  return { ...leftover, plugins: plugins.filter((plugin) => !isAwaited(plugin)) };
}

function atTag({ loaded, pending, version }: TagSubject): Leftover {
  return { loaded, version, plugins: pending.unannounced };
}

function explainMissed(loaded: LoadedProject, plugin: Offering, version: string): Finding {
  const cause = `no release announces the ${plugin.type} ${plugin.name}, added in ${plugin.versionAdded}`;
  const wayOut = isNewInVersion(plugin, version)
    ? `run "fraglog release --version ${version}" to add it`
    : `release with --cumulative, or set version_added to ${version}`;
  const added = comparableVersion(plugin.versionAdded, loaded.config.versions);
  const mayBeToCome = added && !isNewInVersion(plugin, version) && !loaded.releases.has(added);
  const exception = mayBeToCome ? `, unless another branch is yet to release ${added}` : '';
  return found(plugin.file, plugin.range, `${cause}; ${wayOut}${exception}`);
}

/** Announcing them now would misdate them, so the one way out is to accept the gap. */
function summarizeGaps({ project, history }: LoadedProject, plugins: Offering[]): Finding[] {
  const ignore = new IgnoreFile(project);
  const names = plugins
    .filter(({ file, range }) => !ignore.hides(makeProblem(unannouncedPlugin, file, range, '')))
    .map(({ name, versionAdded }) => `${name} (${versionAdded})`);
  if (names.length === 0) return [];
  const shown = names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');
  const cause = `no release announces ${counted(names.length, 'plugin')} of earlier versions: ${shown}`;
  const line = `${relativePath(project.root, history.file.path)} ${unannouncedPlugin.id}`;
  return [
    found(history.file, FILE_START, `${cause}; to accept that, add "${line}" to ${IGNORE_PATH}`),
  ];
}

/** Those that were added up to `start` are not missed. `severity` is for the release at hand. */
function findMissed(
  { loaded, version, plugins }: Leftover,
  start: string | undefined,
  severity: Severity,
): Finding[] {
  const { config, history } = loaded;
  const previous = versionBefore(history, config, version);
  const announced = announcedKeys(history.releases);
  const wasRenamed = ({ type, listFormerNames }: Offering): boolean =>
    listFormerNames().some((name) => announced.has(itemKey({ type, name })));
  const isDue = (plugin: Offering, after: string | undefined): boolean =>
    isNewInVersion(plugin, version) || isAddedBetween(plugin, config.versions, after, version);
  // The release of its own version announces it in any case.
  const isOut = (plugin: Offering): boolean =>
    !isNewInVersion(plugin, version) && loaded.releases.isAnnouncedElsewhere(plugin);
  const isAtHand = (plugin: Offering): boolean => isDue(plugin, previous ?? version);
  const missed = plugins.filter(
    (plugin) => isDue(plugin, start) && !wasRenamed(plugin) && !isOut(plugin),
  );
  return [
    ...missed
      .filter(isAtHand)
      .map((plugin) => ({ ...explainMissed(loaded, plugin, version), severity })),
    ...summarizeGaps(
      loaded,
      missed.filter((plugin) => !isAtHand(plugin)),
    ),
  ];
}

function findWaiting({ loaded, version, plugins }: Leftover): Finding[] {
  const { versions } = loaded.config;
  return plugins
    .filter(
      (plugin) => !isNewInVersion(plugin, version) && isAddedBetween(plugin, versions, version),
    )
    .map(({ type, name, versionAdded, file, range }) => {
      const cause = `the ${type} ${name} ships unannounced in ${version}, because its version_added is ${versionAdded}`;
      const final = finalVersion(versions, version);
      const added = comparableVersion(versionAdded, versions);
      const later =
        added !== undefined && loaded.releases.has(added)
          ? `release a version above ${added}, which is already tagged`
          : `release ${versionAdded}`;
      const wayOut =
        findAllowedLevel(versions, final) === 'patch'
          ? `a patch release should add no plugin, so keep it out, or ${later}`
          : `set it to ${final}, or ${later}`;
      return found(file, range, `${cause}; ${wayOut}`);
    });
}

export const unannouncedPlugin: CheckedRule<'unannounced-plugin'> = defineRule({
  id: 'unannounced-plugin',
  severity: 'warning',
  summary: 'A new plugin is left out of every release.',
  check: {
    plan: (subject) =>
      findMissed(
        subject.plan.release.date === undefined
          ? dropAwaited(afterPlan(subject))
          : afterPlan(subject),
        historyStart(subject.loaded.history) ?? subject.facts.base.find(),
        'warning',
      ),
    tag: (subject) => findMissed(atTag(subject), historyStart(subject.loaded.history), 'error'),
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
