import { unlessFailed } from '../base/attempt.js';
import { orderInSteps } from '../base/graph.js';
import { groupBy } from '../base/order.js';
import { awaitsFinal } from '../release/pending-changes.js';
import type { PlannedProject } from './repository-plan.js';

export interface PrereleaseLeft {
  name: string;
  root: string;
  version: string;
}

function findPrerelease({ loaded, pending, facts, chosen }: PlannedProject): string | undefined {
  if (!chosen) {
    return awaitsFinal(loaded, pending, facts)
      ? loaded.history.releases.at(-1)?.version
      : undefined;
  }
  return loaded.config.versions.parts(chosen.version).isEarly ? chosen.version : undefined;
}

/** The packages that are at a pre-release once the plan is carried out, each after those that it requires. */
export function listPrereleasesLeft(projects: readonly PlannedProject[]): PrereleaseLeft[] {
  const early = projects.flatMap((planned) => {
    const { project, manifest } = planned.loaded;
    const version = findPrerelease(planned);
    const name = planned.name ?? planned.folder;
    return version === undefined ? [] : { name, root: project.root, version, manifest };
  });
  if (early.length < 2) return early;
  const uses = early.flatMap((needed) => {
    const { root, manifest } = needed;
    return (unlessFailed(() => manifest?.kind.findRequirements?.(root, manifest.name, early)) ?? [])
      .flatMap(({ users }) => users)
      .filter(({ kind }) => kind !== 'development')
      .map(({ folder }) => ({ folder, needed }));
  });
  const needs = groupBy(uses, ({ folder }) => folder);
  return orderInSteps(early, ({ root }) =>
    (needs.get(root) ?? []).map(({ needed }) => needed),
  ).flat();
}
