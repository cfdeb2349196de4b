import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { checkBranch } from '../jobs/check/check.js';
import { lintProject } from '../jobs/lint.js';
import { previewPending, previewSelection } from '../jobs/preview.js';
import { releaseAll } from '../jobs/release/release-packages.js';
import { followTag, openPackages } from '../jobs/shared/open-packages.js';
import { openProject } from '../jobs/shared/open-project.js';
import { verifyProject } from '../jobs/verify.js';
import { formatDay } from '../model/dates.js';
import { versionOfTag } from '../project/tags/tag-names.js';
import { readWorkspace } from '../project/workspace.js';
import { missingFragment } from '../validator/rules/gates/missing-fragment.js';
import { runAudit } from './audit.js';
import { findBase } from './base.js';
import { runImpact } from './impact.js';
import { type Described, describeRelease, describeUntagged } from './described.js';
import type { Settings } from './settings.js';

export interface Result {
  problems: readonly Problem[];
  /** One, or at a root that lists packages any number. */
  described?: Described[];
  /** Markdown for the job summary, where there is no preview. */
  report?: string;
  /** The same as a page of HTML. */
  page?: string;
  /** What the reader should know about how the command ran. */
  remarks?: string[];
}

/** The project and the version that the inputs or a pushed tag ask for. */
function findAsked({ version, event, cwd }: Settings): {
  cwd: string;
  version: string | undefined;
} {
  const given = version ?? event.tag;
  if (given === undefined || given === 'auto' || given === 'unreleased') {
    return { cwd, version: given };
  }
  const asked = followTag({ cwd, version: given });
  if (version !== undefined || asked.cwd !== cwd) return asked;
  const tagged = versionOfTag(readWorkspace(openProject({ cwd })), given);
  if (tagged !== undefined) return { cwd, version: tagged };
  throw new FraglogError(
    `the tag "${given}" names no version; set the "version" input, or "fraglog.tag_template" in the config`,
  );
}

function describePending(cwd: string): Described[] {
  const packages = openPackages(openProject({ cwd }));
  const all = packages?.map(({ name, project }) => ({ name, cwd: project.root })) ?? [
    { name: undefined, cwd },
  ];
  return all.map(({ name, cwd: root }) => ({
    name,
    preview: previewSelection({ cwd: root, unreleased: true }),
  }));
}

function runLint({ cwd, strict }: Settings): Result {
  const { problems } = lintProject({ cwd, strict });
  return { problems, described: unlessFailed(() => describePending(cwd)) ?? [] };
}

function runCheck(settings: Settings): Result {
  const { cwd, strict, base, event, skipLabel } = settings;
  const mergeBase = findBase(cwd, event, base);
  if (mergeBase === undefined) {
    return {
      ...runLint(settings),
      remarks: ['This event has no base to compare with, so the fragments were only linted.'],
    };
  }
  const skipFragment = event.pull_request?.labels?.some(
    ({ name }) => name.toLowerCase() === skipLabel.toLowerCase(),
  );
  const { problems, contributions } = checkBranch({ cwd, strict, skipFragment, mergeBase });
  const canSkip =
    event.pull_request && skipLabel && problems.some(({ rule }) => rule === missingFragment);
  const remarks = skipFragment
    ? [`The label "${skipLabel}" waives the need for a fragment.`]
    : canSkip
      ? [`If users need not hear of this change, a maintainer can add the label "${skipLabel}".`]
      : [];
  const described = contributions.flatMap(
    ({ name, workspace, brought }) =>
      unlessFailed(() => ({ name, preview: previewPending(workspace, brought) })) ?? [],
  );
  return { problems, remarks, described };
}

/** Without a version, a root that lists packages stands for their releases that await a tag. */
function runVerify(settings: Settings): Result {
  const asked = findAsked(settings);
  const packages = asked.version === undefined ? openPackages(openProject(asked)) : undefined;
  if (packages) {
    const described = describeUntagged(packages);
    const problems = described.flatMap(
      ({ cwd, preview }) =>
        verifyProject({ cwd, version: preview.version, strict: settings.strict }).problems,
    );
    return problems.some(isError) ? { problems } : { problems, described };
  }
  const { version, problems } = verifyProject({ ...asked, strict: settings.strict });
  return problems.some(isError)
    ? { problems }
    : { problems, described: [describeRelease(asked.cwd, { version })] };
}

function runNotes(settings: Settings): Result {
  const { cwd, version } = findAsked(settings);
  const isPending = version === 'unreleased';
  const packages =
    version === undefined || isPending ? openPackages(openProject({ cwd })) : undefined;
  if (packages) {
    return {
      problems: [],
      described: isPending ? describePending(cwd) : describeUntagged(packages),
    };
  }
  return {
    problems: [],
    described: [describeRelease(cwd, isPending ? { unreleased: true } : { version })],
  };
}

/** Whether there is a file to write a version into. */
function hasVersionFile(cwd: string): boolean {
  const project = openProject({ cwd });
  if (project.config.packages.length > 0 || project.config.versionFiles.length > 0) return true;
  return readWorkspace(project).manifest?.versionRange !== undefined;
}

async function runRelease(settings: Settings): Promise<Result> {
  const isRoot =
    settings.event.tag === undefined &&
    openProject({ cwd: settings.cwd }).config.packages.length > 0;
  const { cwd, version } = isRoot ? settings : findAsked(settings);
  const releases = await releaseAll({
    cwd,
    strict: settings.strict,
    version,
    bump: (isRoot || version !== undefined) && hasVersionFile(cwd),
    fallbackSummary: settings.summary,
    date: formatDay(new Date()),
  });
  const problems = releases.flatMap(({ warnings }) => warnings);
  const known = releases.filter(({ isIdle, existed }) => !isIdle || existed);
  if (known.length === 0) return { problems };
  return {
    problems,
    described: known.map((release) =>
      describeRelease(release.root, { version: release.version }, release.name),
    ),
    remarks: ['The files are changed in the checkout; nothing was committed.'],
  };
}

export const COMMANDS: Record<
  Settings['command'],
  (settings: Settings) => Result | Promise<Result>
> = {
  check: runCheck,
  lint: runLint,
  audit: runAudit,
  verify: runVerify,
  notes: runNotes,
  release: runRelease,
  impact: runImpact,
};
