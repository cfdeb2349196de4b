import { ansibleToRst } from './ansible-markup.js';
import { itemKey, type NewItem, type Release } from '../model/changes.js';
import type { Config } from '../project/config/config.js';
import { type History, historyStart } from '../project/history/history.js';
import type { VersionScheme } from '../model/versions.js';
import { collectPlugins, type Plugin, type PluginTree } from '../collector/collect.js';

/** A plugin as the history stores it. */
export function toNewItem(
  { type, name, namespace, description }: Plugin,
  { addPluginPeriod }: Config,
): NewItem {
  const rst = description === null ? null : ansibleToRst(description);
  const period = addPluginPeriod && rst && !/[.,!?]$/.test(rst) ? '.' : '';
  const group = type === 'module' ? 'modules' : type === 'role' ? 'objects' : 'plugins';
  return { group, type, name, namespace, description: rst === null ? null : rst + period };
}

export function announcedKeys(releases: readonly Pick<Release, 'newItems'>[]): Set<string> {
  return new Set(releases.flatMap(({ newItems }) => newItems.map(itemKey)));
}

/**
 * The documented plugins that no release has announced. Those added before the history starts are of no concern to a
 * release, unless it is `version` itself that they were added in.
 */
export function collectUnannounced(
  tree: PluginTree,
  history: History,
  versions: VersionScheme,
  version?: string,
): ReturnType<typeof collectPlugins> {
  const announced = announcedKeys(history.releases);
  const start = historyStart(history);
  const isOfConcern = (versionAdded: string): boolean =>
    isAddedBetween({ versionAdded }, versions, start) ||
    [version, history.releases.at(-1)?.version].some(
      (other) => other !== undefined && isNewInVersion({ versionAdded }, other),
    );
  const isEarly =
    version !== undefined && start !== undefined && versions.compare(version, start) < 0;
  const { plugins, problems } = collectPlugins(tree, {
    // Filters and tests are named by their code, and other plugins in a subfolder by that folder too.
    byName: (type, name) =>
      !((type === 'module' || type === 'role') && announced.has(itemKey({ type, name }))),
    byVersion: isEarly ? undefined : isOfConcern,
  });
  return { plugins: plugins.filter((plugin) => !announced.has(itemKey(plugin))), problems };
}

/** A `version_added` as a version that can be compared: `2.10` stands for `2.10.0`. */
export function comparableVersion(
  text: string | null | undefined,
  versions: VersionScheme,
): string | undefined {
  return text
    ? (versions.clean(text) ?? versions.clean(`${text}.0`) ?? versions.clean(`${text}.0.0`))
    : undefined;
}

/** Whether the version equals `version_added`, or starts with it and then `.`, `-` or `+`. */
export function isNewInVersion(
  { versionAdded }: Pick<Plugin, 'versionAdded'>,
  version: string,
): boolean {
  // A bare `2` means 2.0, and not every later 2.x.
  const added = versionAdded
    ?.trim()
    .replace(/^v(?=\d)/, '')
    .replace(/^\d+$/, '$&.0');
  return !!added && version.startsWith(added) && /^(?:$|[.+-])/.test(version.slice(added.length));
}

/** Whether `version_added` lies after one version and up to another. An absent bound is open. */
export function isAddedBetween(
  plugin: Pick<Plugin, 'versionAdded'>,
  versions: VersionScheme,
  after: string | undefined,
  upTo?: string,
): boolean {
  const added = comparableVersion(plugin.versionAdded, versions);
  if (added === undefined) return false;
  return (
    (after === undefined || versions.compare(added, after) > 0) &&
    (upTo === undefined || versions.compare(added, upTo) <= 0)
  );
}
