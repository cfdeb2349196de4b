import type { RefreshOptions } from '../api/options.js';
import type { NewItem } from '../model/changes.js';
import { FULL_REFRESH } from '../project/config/config.js';
import { readReleasedFragment } from '../project/fragments/fragments.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Refresh } from '../project/options.js';
import {
  type FragmentFinder,
  type RefreshedReleases,
  refreshFragments,
  refreshPlugins,
} from '../release/refresh-history.js';

/** What the flags and `always_refresh` ask for together. */
function refreshWanted(configured: Refresh, options: RefreshOptions): Refresh {
  const base = options.refresh ? FULL_REFRESH : configured;
  return {
    plugins: options.refreshPlugins ?? base.plugins,
    fragments: options.refreshFragments ?? base.fragments,
  };
}

/** The history's releases after any refresh. Those that it does not touch stay the same objects. */
export function refreshReleases(loaded: LoadedProject, options: RefreshOptions): RefreshedReleases {
  const { project, config, history, catalog } = loaded;
  const wanted = refreshWanted(config.refresh, options);
  const findFragment: FragmentFinder = (version, name) =>
    readReleasedFragment(project, version, name);
  const first = wanted.fragments
    ? refreshFragments(loaded, wanted.fragments, findFragment)
    : { releases: history.releases, warnings: [] };
  const current = wanted.plugins && catalog.readCurrentItems();
  if (!current) return first;
  const stays = (item: NewItem): boolean =>
    wanted.plugins === 'prevent-removal' || current.exists(item);
  const second = refreshPlugins(history, first.releases, current.find, stays);
  return { releases: second.releases, warnings: [...first.warnings, ...second.warnings] };
}
