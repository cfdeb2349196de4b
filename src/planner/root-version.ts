import { FraglogError } from '../base/failure.js';
import { listed } from '../base/text.js';
import { finalVersion } from '../model/versions.js';
import { compareManifest } from './manifest-order.js';
import type { PlannedProject } from './repository-plan.js';

/** The package's own version, if the named one would not raise it. */
function findReached(planned: PlannedProject, version: string): string | undefined {
  const { loaded, facts, stated, folder } = planned;
  const { versions } = loaded.config;
  const base = facts.base.find();
  const order = base === undefined ? 1 : versions.compare(version, base);
  // A run that was cut short may have released part of a group. The root has no other folder.
  const mayHaveIt = stated === undefined || folder === '.';
  if (order < 0 || (order === 0 && !mayHaveIt)) return base;
  const isBelow = compareManifest(loaded, finalVersion(versions, version)) > 0;
  return isBelow ? loaded.manifest?.version : undefined;
}

/** At a root, `--version` goes to several packages, and is seldom meant for one that is past it. */
export function refuseLowVersion(projects: readonly PlannedProject[]): void {
  const named = new Map(
    projects.flatMap(({ group, stated }) => (stated === undefined ? [] : [[group, stated]])),
  );
  const past = projects.flatMap((planned) => {
    const version = named.get(planned.group);
    const reached = version && findReached(planned, version);
    return reached ? `${planned.name ?? planned.folder} (${reached})` : [];
  });
  if (past.length === 0) return;
  const [version] = named.values();
  throw new FraglogError(
    `--version applies to every package that has a fragment, and ${version} is not above the version of ${listed(past)}; to give it to one package, run this in that package's folder`,
  );
}
