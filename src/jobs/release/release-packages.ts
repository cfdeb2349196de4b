import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { groupBy } from '../../base/order.js';
import { listed } from '../../base/text.js';
import { exceeds, type Level } from '../../model/levels.js';
import { readWorkspace } from '../../project/workspace.js';
import { hasNewFragments } from '../../release/forecast.js';
import { listReasons } from '../../release/next-version.js';
import {
  type Covered,
  nameFailure,
  openPackages,
  withPackageName,
} from '../shared/open-packages.js';
import { openProject } from '../shared/open-project.js';
import { readPending } from '../shared/pending.js';
import { type ReleaseOutcome, releaseProject, type ReleaseRequest } from './release.js';

export interface PackageRelease extends ReleaseOutcome {
  /** Of a package, at a root that lists them. */
  name?: string;
  root: string;
}

interface Due {
  covered: Covered;
  request: ReleaseRequest;
  rehearsal: ReleaseOutcome;
}

async function releaseCovered(
  { name, project }: Covered,
  request: ReleaseRequest,
): Promise<ReleaseOutcome> {
  try {
    return await releaseProject({ ...request, cwd: project.root });
  } catch (error) {
    throw nameFailure(name, error);
  }
}

/** A version or a summary is for the packages that have something pending, and makes none due. */
async function rehearse(covered: Covered, options: ReleaseRequest): Promise<Due | undefined> {
  const { summary, version = 'auto', ...others } = options;
  const request = { ...others, version, fallbackSummary: summary ?? options.fallbackSummary };
  if (version !== 'auto') {
    const workspace = withPackageName(covered, () => readWorkspace(covered.project));
    const isCutShort = workspace.history.pairs.has(version);
    if (
      !isCutShort &&
      !withPackageName(covered, () => hasNewFragments(workspace, readPending(workspace)))
    ) {
      return undefined;
    }
  }
  const rehearsal = await releaseCovered(covered, { ...request, dryRun: true });
  return rehearsal.isIdle ? undefined : { covered, request, rehearsal };
}

/**
 * A package comes after those whose release changes its manifest, so that its tag has the new
 * ranges. Where members share one version, the largest step sets it.
 */
function orderReleases(all: readonly Due[]): Due[] {
  const findLevel = ({ covered, rehearsal }: Due): Level =>
    listReasons(rehearsal.gained, covered.project.config)[0]?.level ?? 'patch';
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
      (other) => due.covered.folder !== '.' && touched.get(other)?.has(due.covered.project.root),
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
  for (const covered of packages) due.push(...[(await rehearse(covered, options)) ?? []].flat());
  refuseSharedTag(due);
  const releases: PackageRelease[] = [];
  for (const { covered, request, rehearsal } of orderReleases(due)) {
    const outcome = options.dryRun ? rehearsal : await releaseCovered(covered, request);
    const release = { ...outcome, name: covered.name, root: covered.project.root };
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
  const names = listed(clash[1].map(({ covered }) => covered.name));
  throw new FraglogError(
    `${names} would all get the tag ${clash[0]}; give each a "tag_template" under "fraglog:" in its config, or release with --commit and tag by hand`,
  );
}
