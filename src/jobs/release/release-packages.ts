import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { groupBy } from '../../base/order.js';
import { listed } from '../../base/text.js';
import {
  type ListedPackage,
  nameFailure,
  openPackages,
  withPackageName,
} from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import { exceeds, type Level } from '../../model/levels.js';
import { readPending } from '../../planner/pending.js';
import { loadProject } from '../../project/loaded-project.js';
import { listReasons } from '../../release/next-version.js';
import { hasNewFragments } from '../../release/pending-changes.js';
import type { ReleaseRequest } from './plan-release.js';
import { type ReleaseOutcome, releaseProject } from './release.js';

export interface PackageRelease extends ReleaseOutcome {
  /** Of a package, at a root that lists them. */
  name?: string;
  root: string;
}

interface Due {
  listedPackage: ListedPackage;
  request: ReleaseRequest;
  rehearsal: ReleaseOutcome;
}

async function releasePackage(
  { name, project }: ListedPackage,
  request: ReleaseRequest,
): Promise<ReleaseOutcome> {
  try {
    return await releaseProject({ ...request, cwd: project.root });
  } catch (error) {
    throw nameFailure(name, error);
  }
}

/** A version or a summary is for the packages that have something pending, and makes none due. */
async function rehearse(
  listedPackage: ListedPackage,
  options: ReleaseRequest,
): Promise<Due | undefined> {
  const { summary, version = 'auto', ...others } = options;
  const request = { ...others, version, fallbackSummary: summary ?? options.fallbackSummary };
  if (version !== 'auto') {
    const loaded = withPackageName(listedPackage, () => loadProject(listedPackage.project));
    const isCutShort = loaded.history.pairs.has(version);
    if (
      !isCutShort &&
      !withPackageName(listedPackage, () => hasNewFragments(loaded, readPending(loaded)))
    ) {
      return undefined;
    }
  }
  const rehearsal = await releasePackage(listedPackage, { ...request, dryRun: true });
  return rehearsal.isIdle ? undefined : { listedPackage, request, rehearsal };
}

/**
 * A package comes after those whose release changes its manifest, so that its tag has the new
 * ranges. Where members share one version, the largest step sets it.
 */
function orderReleases(all: readonly Due[]): Due[] {
  const findLevel = ({ listedPackage, rehearsal }: Due): Level =>
    listReasons(rehearsal.gained, listedPackage.project.config)[0]?.level ?? 'patch';
  const byLevel = all.toSorted(
    (a, b) =>
      Number(exceeds(findLevel(b), findLevel(a))) - Number(exceeds(findLevel(a), findLevel(b))),
  );
  const touched = new Map(
    all.map((due) => [
      due,
      new Set(due.rehearsal.changes.map((change) => path.dirname(change.path))),
    ]),
  );
  const visited = new Set<Due>();
  const visit = (due: Due): Due[] => {
    if (visited.has(due)) return [];
    visited.add(due);
    const earlier = byLevel.filter(
      (other) =>
        due.listedPackage.folder !== '.' && touched.get(other)?.has(due.listedPackage.project.root),
    );
    return [...earlier.flatMap(visit), due];
  };
  return byLevel.flatMap(visit);
}

/**
 * One release, or at a root that lists packages one for each that is due. All are worked out
 * before the first is written, and `onReleased` hears of each at once, since a later one may fail.
 */
export async function releaseAll(
  options: ReleaseRequest,
  onReleased?: (release: PackageRelease) => void,
): Promise<PackageRelease[]> {
  const project = openProject(options);
  const packages = openPackages(project);
  if (!packages) {
    const release = { ...(await releaseProject(options)), root: project.root };
    onReleased?.(release);
    return [release];
  }
  const due: Due[] = [];
  for (const listedPackage of packages)
    due.push(...[(await rehearse(listedPackage, options)) ?? []].flat());
  refuseSharedTag(due);
  const releases: PackageRelease[] = [];
  for (const { listedPackage, request, rehearsal } of orderReleases(due)) {
    const outcome = options.dryRun ? rehearsal : await releasePackage(listedPackage, request);
    const release = { ...outcome, name: listedPackage.name, root: listedPackage.project.root };
    releases.push(release);
    onReleased?.(release);
  }
  return releases;
}

function refuseSharedTag(all: readonly Due[]): void {
  const tagged = all.filter(({ rehearsal }) => rehearsal.tag !== undefined);
  const clash = [...groupBy(tagged, ({ rehearsal }) => rehearsal.tag)].find(
    ([, group]) => group.length > 1,
  );
  if (!clash) return;
  const names = listed(clash[1].map(({ listedPackage }) => listedPackage.name));
  throw new FraglogError(
    `${names} would all get the tag ${clash[0]}; give each a "tag_template" under "fraglog:" in its config, or release with --commit and tag by hand`,
  );
}
