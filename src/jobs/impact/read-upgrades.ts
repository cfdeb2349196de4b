import path from 'node:path';
import {
  installedNames,
  installedVersion,
  requireCollectionsFolder,
} from '../../ansible/distribution/installed.js';
import { readMember } from '../../ansible/distribution/members.js';
import { type Pins, readPins } from '../../ansible/distribution/pins.js';
import { Upgrade, type Upgrades } from '../../ansible/impact/upgrade.js';
import type { ImpactOptions } from '../../api/impact.js';
import { FraglogError } from '../../base/failure.js';
import { byCodePoint } from '../../base/order.js';
import type { Problem } from '../../base/problem.js';
import { readStats } from '../../files/folder.js';

/** Each collection with the first of the folders that holds it. */
function findHomes(folders: readonly string[]): Map<string, string> {
  return new Map(
    folders.toReversed().flatMap((folder) => installedNames(folder).map((name) => [name, folder])),
  );
}

function readOld(cwd: string, from: string): { pins: Pins; homes: Map<string, string> } {
  if (!readStats(path.resolve(cwd, from))?.isDirectory()) {
    return { pins: readPins(path.resolve(cwd, from)).pins, homes: new Map() };
  }
  const homes = findHomes([requireCollectionsFolder(cwd, from)]);
  if (homes.size === 0) {
    throw new FraglogError(
      `--from ${from} holds no collection; name the old ansible_collections folder, or a file of pins`,
    );
  }
  return {
    pins: new Map(Array.from(homes, ([name, folder]) => [name, installedVersion(folder, name)])),
    homes,
  };
}

/**
 * Every collection that is pinned or installed: one that no pin names may still be in use, and
 * have tombstones.
 */
export function readUpgrades(
  cwd: string,
  folders: readonly string[],
  { from, to, gitEnv }: ImpactOptions,
): { upgrades: Upgrades; pinned: Set<string>; warnings: Problem[] } {
  const homes = findHomes(folders);
  const old = readOld(cwd, from);
  const installed: Pins = new Map([...homes.keys()].map((name) => [name, undefined]));
  const after = to === undefined ? installed : readPins(path.resolve(cwd, to)).pins;
  const pinned = new Set([...old.pins.keys(), ...(to === undefined ? [] : after.keys())]);
  const names = [...new Set([...pinned, ...homes.keys()])].sort(byCodePoint);
  const warnings: Problem[] = [];
  const upgrades = names.map((name) => {
    const now = homes.get(name);
    const context = { folder: now ?? folders[0] ?? cwd, readsSource: false, warnings, gitEnv };
    const member = readMember(context, name, old.pins, pinned.has(name) ? after : installed);
    return [name, new Upgrade(member, { now, old: old.homes.get(name) }, { gitEnv })] as const;
  });
  return { upgrades: new Map(upgrades), pinned, warnings };
}
