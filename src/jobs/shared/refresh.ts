import { toNewItem } from '../../ansible/announce.js';
import { existingKeys } from '../../collector/existing.js';
import { collectPlugins } from '../../collector/collect.js';
import { itemKey, type NewItem } from '../../model/changes.js';
import { FULL_REFRESH } from '../../project/config/config.js';
import type { Refresh } from '../../project/options.js';
import { type Refreshed, refreshFragments, refreshPlugins } from '../../release/refresh-history.js';
import type { RefreshOptions } from './types.js';
import type { Workspace } from '../../project/workspace.js';

/** What the flags and `always_refresh` ask for together. */
function refreshWanted(configured: Refresh, options: RefreshOptions): Refresh {
  const base = options.refresh ? FULL_REFRESH : configured;
  return {
    plugins: options.refreshPlugins ?? base.plugins,
    fragments: options.refreshFragments ?? base.fragments,
  };
}

/** The history's releases after any refresh. Those that it does not touch stay the same objects. */
export function refreshReleases(
  { project, config, history, tree }: Workspace,
  options: RefreshOptions,
): Refreshed {
  const wanted = refreshWanted(config.refresh, options);
  const first = wanted.fragments
    ? refreshFragments(project, history, wanted.fragments)
    : { releases: history.releases, warnings: [] };
  if (!wanted.plugins || !tree) return first;
  // Its warnings are left to the caller's own look at the plugins; a plugin that cannot be read still exists.
  const plugins = new Map(collectPlugins(tree).plugins.map((plugin) => [itemKey(plugin), plugin]));
  const existing = existingKeys(tree);
  const current = (key: string): NewItem | undefined =>
    plugins.get(key) && toNewItem(plugins.get(key)!, config);
  const stays = ({ type, name }: NewItem): boolean =>
    wanted.plugins === 'prevent-removal' ||
    existing.has(itemKey({ type, name: name.split('.').at(-1)! }));
  const second = refreshPlugins(history, first.releases, current, stays);
  return { releases: second.releases, warnings: [...first.warnings, ...second.warnings] };
}
