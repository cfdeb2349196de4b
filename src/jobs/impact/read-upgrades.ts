import {
  installedNames,
  installedVersion,
  locateCollection,
} from '../../ansible/distribution/installed.js';
import {
  compareVersions,
  type MemberChanges,
  readChanges,
} from '../../ansible/distribution/members.js';
import { isCollectionName, type Pins } from '../../ansible/distribution/pins.js';
import { BUILTIN } from '../../ansible/full-name.js';
import { openCoreUpgrade } from '../../ansible/impact/core-upgrade.js';
import { Upgrade, type Upgrades } from '../../ansible/impact/upgrade.js';
import { readCoreVersion } from '../../ansible/playbooks/python-environment.js';
import { byCodePoint } from '../../base/order.js';
import type { Problem } from '../../base/problem.js';
import type { GitOptions } from '../../project/options.js';
import type { UpgradeSide } from './sides.js';

/** Each collection with the first of the folders that holds it. */
function findHomes(folders: readonly string[]): Map<string, string> {
  return new Map(
    folders.toReversed().flatMap((folder) => installedNames(folder).map((name) => [name, folder])),
  );
}

function findCoreVersion({ core, pinned }: UpgradeSide): string | null {
  return pinned?.core ?? (core && readCoreVersion(core)) ?? null;
}

/**
 * ansible-core, and every collection that is pinned or installed: one that no pin names may still
 * be in use, and have tombstones. `warnings` fills as their changelogs are read.
 */
export function readUpgrades(
  cwd: string,
  { old, now }: { old: UpgradeSide; now: UpgradeSide },
  { gitEnv }: GitOptions,
): { upgrades: Upgrades; pinned: Set<string>; warnings: Problem[] } {
  const homes = findHomes(now.collections);
  const oldHomes = findHomes(old.collections);
  const before: Pins =
    old.pinned?.pins ??
    new Map(Array.from(oldHomes, ([name, folder]) => [name, installedVersion(folder, name)]));
  const installed: Pins = new Map([...homes.keys()].map((name) => [name, undefined]));
  const after = now.pinned?.pins ?? installed;
  const pinned = new Set([...before.keys(), ...(now.pinned?.pins.keys() ?? [])]);
  const names = [...new Set([...pinned, ...homes.keys()])]
    .filter(isCollectionName)
    .sort(byCodePoint);
  const context = { readsSource: false, warnings: new Array<Problem>(), gitEnv };
  const upgrades: Upgrades = new Map();
  for (const name of names) {
    const folders = { now: homes.get(name), old: oldHomes.get(name) };
    const folder = folders.now ?? now.collections[0] ?? cwd;
    const member = compareVersions(folder, name, before, pinned.has(name) ? after : installed);
    const read = (): MemberChanges => readChanges(context, member, locateCollection(folder, name));
    upgrades.set(name, new Upgrade(member, folders, { gitEnv }, read));
  }
  const versions = { from: findCoreVersion(old), to: findCoreVersion(now) };
  // Pins may name another ansible-core than the one that is installed.
  const isInstalled = now.core !== undefined && versions.to === (readCoreVersion(now.core) ?? null);
  const folders = { old: old.core, now: isInstalled ? now.core : undefined };
  upgrades.set(BUILTIN, openCoreUpgrade(folders, versions, context));
  return { upgrades, pinned, warnings: context.warnings };
}
