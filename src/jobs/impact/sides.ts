import path from 'node:path';
import { installedNames, requireCollectionsFolder } from '../../ansible/distribution/installed.js';
import { type PinsFile, readPins } from '../../ansible/distribution/pins.js';
import { listCollectionFolders } from '../../ansible/playbooks/collection-paths.js';
import { CORE_ROUTING_FILE } from '../../ansible/playbooks/core-routing.js';
import { findCoreFolder } from '../../ansible/playbooks/find-core.js';
import type { RunPlace } from '../../ansible/playbooks/path-settings.js';
import {
  openEnvironment,
  type PythonEnvironment,
} from '../../ansible/playbooks/python-environment.js';
import type { ImpactOptions } from '../../api/impact.js';
import { readVariable } from '../../base/environment.js';
import { FraglogError } from '../../base/failure.js';
import { readStats } from '../../files/folder.js';
import { realPath } from '../../files/paths.js';

/** Before or after the upgrade: the files that are at hand, and the versions that a file states. */
export interface UpgradeSide extends PythonEnvironment {
  pinned: PinsFile | undefined;
}

export const IN_PLACE_OF_PINS =
  'the Python environment that Ansible is installed in, or its ansible_collections folder';

function readSide(cwd: string, flag: string, given: string): UpgradeSide {
  const target = path.resolve(cwd, given);
  const stats = readStats(target);
  if (!stats) {
    throw new FraglogError(
      `there is no file or folder ${given}; ${flag} takes a path: ${IN_PLACE_OF_PINS}, or a file of pinned versions`,
    );
  }
  if (!stats.isDirectory()) {
    return { core: undefined, collections: [], pinned: readPins(target, IN_PLACE_OF_PINS) };
  }
  const { core, collections } = openEnvironment(target);
  if (core === undefined && collections.every((folder) => installedNames(folder).length === 0)) {
    throw new FraglogError(
      `${flag} ${given} contains no collection and no ansible-core; name ${IN_PLACE_OF_PINS}, or a file of pinned versions`,
    );
  }
  return { core, collections, pinned: undefined };
}

function requireCore(cwd: string, given: string): string {
  const folder = path.resolve(cwd, given);
  if (readStats(path.join(folder, CORE_ROUTING_FILE))) return folder;
  throw new FraglogError(
    `there is no ${CORE_ROUTING_FILE} in ${given}; name the folder that "ansible --version" shows as its python module location`,
  );
}

export function describeRunPlace(
  cwd: string,
  paths: readonly string[],
  { env = {} }: ImpactOptions,
): RunPlace {
  return { cwd, paths, env, home: env.HOME ?? env.USERPROFILE ?? cwd };
}

/** Finds both sides from the flags, and where Ansible would look. */
export function findSides(
  place: RunPlace,
  { from, to, collections, ansibleCore }: ImpactOptions,
): { old: UpgradeSide; now: UpgradeSide } {
  const { cwd, env } = place;
  const named =
    collections === undefined ? undefined : [requireCollectionsFolder(cwd, collections)];
  const namedCore = ansibleCore === undefined ? undefined : requireCore(cwd, ansibleCore);
  const search = (core: string | undefined): string[] => listCollectionFolders({ ...place, core });
  const old = readSide(cwd, '--from', from);
  const given = to === undefined ? undefined : readSide(cwd, '--to', to);
  if (!given || given.pinned) {
    const core = namedCore ?? findCoreFolder(readVariable(env, 'PATH') ?? '');
    const folders = named ?? search(core);
    if (folders.length > 0 || (core && old.core)) {
      return { old, now: { core, collections: folders, pinned: given?.pinned } };
    }
    throw new FraglogError(
      'no collection is installed where Ansible would look; name the new Python environment with --to, or a folder of collections with --collections',
    );
  }
  const now = { ...given, core: namedCore ?? given.core };
  if (named) return { old, now: { ...now, collections: [...named, ...now.collections] } };
  // What ansible-galaxy installed serves both environments, and Ansible prefers it to their own.
  const own = [...old.collections, ...now.collections].map((folder) => realPath(folder));
  const shared = search(undefined).filter((folder) => !own.includes(realPath(folder)));
  const share = (side: UpgradeSide): UpgradeSide => ({
    ...side,
    collections:
      old.core && given.core ? [...shared, ...side.collections] : [...side.collections, ...shared],
  });
  return { old: old.pinned ? old : share(old), now: share(now) };
}
