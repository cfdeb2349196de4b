import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { isError } from '../base/problem.js';
import { checkBranch, type CheckOutcome } from '../jobs/check/check.js';
import { previewPending, previewSelection } from '../jobs/documents/preview.js';
import { lintProject } from '../jobs/lint/lint.js';
import { releaseAll } from '../jobs/release/release.js';
import { verifyProject } from '../jobs/verify.js';
import { followTag, openPackages } from '../loader/open-packages.js';
import { openProject } from '../loader/open-project.js';
import { formatDay } from '../model/dates.js';
import { loadProject } from '../project/loaded-project.js';
import { versionOfTag } from '../project/tags/tag-names.js';
import { missingFragment } from '../validator/rules/gates/missing-fragment.js';
import { runAudit } from './audit.js';
import { deepenCheckout, findBase } from './base.js';
import type { CommandResult } from './command-result.js';
import {
  describeRelease,
  describeReleases,
  describeUntagged,
  type ReleaseDescription,
} from './describe-release.js';
import { runImpact } from './impact.js';
import type { ActionInputs } from './inputs.js';

/** The project and the version that the inputs or a pushed tag ask for. */
function findAsked({ version, event, cwd }: ActionInputs): {
  cwd: string;
  version: string | undefined;
} {
  const given = version ?? event.tag;
  if (given === undefined || given === 'auto' || given === 'unreleased') {
    return { cwd, version: given };
  }
  const asked = followTag({ cwd, version: given });
  if (version !== undefined || asked.cwd !== cwd) return asked;
  const tagged = versionOfTag(loadProject(openProject({ cwd })), given);
  if (tagged !== undefined) return { cwd, version: tagged };
  throw new FraglogError(
    `the tag "${given}" names no version; set the "version" input, or "fraglog.tag_template" in the config`,
  );
}

function describePending(cwd: string): ReleaseDescription[] {
  const packages = openPackages(openProject({ cwd }));
  const all = packages?.map(({ name, project }) => ({ name, cwd: project.root })) ?? [
    { name: undefined, cwd },
  ];
  return all.map(({ name, cwd: root }) => ({
    name,
    preview: previewSelection({ cwd: root, unreleased: true }),
  }));
}

function runLint({ cwd, strict }: ActionInputs): CommandResult {
  const { problems } = lintProject({ cwd, strict });
  return { problems, described: unlessFailed(() => describePending(cwd)) ?? [] };
}

async function runCheck(inputs: ActionInputs): Promise<CommandResult> {
  const { cwd, strict, base, event, skipLabel } = inputs;
  const mergeBase = await findBase(cwd, event, base);
  if (mergeBase === undefined) {
    return {
      ...runLint(inputs),
      remarks: ['This event has no base to compare with, so the fragments were only linted.'],
    };
  }
  const skipFragment = event.pull_request?.labels?.some(
    ({ name }) => name.toLowerCase() === skipLabel.toLowerCase(),
  );
  const check = (): CheckOutcome => checkBranch({ cwd, strict, skipFragment, mergeBase });
  const first = check();
  const { problems, contributions } =
    first.needsHistory && (await deepenCheckout(cwd)) ? check() : first;
  const canSkip =
    event.pull_request && skipLabel && problems.some(({ rule }) => rule === missingFragment);
  const remarks = skipFragment
    ? [`The label "${skipLabel}" means that no fragment is needed.`]
    : canSkip
      ? [`If this change does not affect users, a maintainer can add the label "${skipLabel}".`]
      : [];
  const described = contributions.flatMap(
    ({ name, loaded, brought }) =>
      unlessFailed(() => ({ name, preview: previewPending(loaded, brought) })) ?? [],
  );
  return { problems, remarks, described };
}

/** Without a version, a root that lists packages stands for their releases that await a tag. */
async function runVerify(inputs: ActionInputs): Promise<CommandResult> {
  const asked = findAsked(inputs);
  const packages = asked.version === undefined ? openPackages(openProject(asked)) : undefined;
  if (packages) {
    const described = await describeUntagged(packages);
    const problems = described.flatMap(
      ({ cwd, preview }) =>
        verifyProject({ cwd, version: preview.version, strict: inputs.strict }).problems,
    );
    return problems.some(isError) ? { problems } : { problems, described };
  }
  const { version, problems } = verifyProject({ ...asked, strict: inputs.strict });
  return problems.some(isError)
    ? { problems }
    : { problems, described: [await describeRelease(asked.cwd, { version })] };
}

async function runNotes(inputs: ActionInputs): Promise<CommandResult> {
  const { cwd, version } = findAsked(inputs);
  const isPending = version === 'unreleased';
  const packages =
    version === undefined || isPending ? openPackages(openProject({ cwd })) : undefined;
  if (packages) {
    return {
      problems: [],
      described: isPending ? describePending(cwd) : await describeUntagged(packages),
    };
  }
  return {
    problems: [],
    described: [await describeRelease(cwd, isPending ? { unreleased: true } : { version })],
  };
}

/** Whether there is a file to write a version into. */
function hasVersionFile(cwd: string): boolean {
  const project = openProject({ cwd });
  if (project.config.packages.length > 0 || project.config.versionFiles.length > 0) return true;
  return loadProject(project).manifest?.versionRange !== undefined;
}

async function runRelease(inputs: ActionInputs): Promise<CommandResult> {
  const isRoot =
    inputs.event.tag === undefined && openProject({ cwd: inputs.cwd }).config.packages.length > 0;
  const { cwd, version } = isRoot ? inputs : findAsked(inputs);
  const releases = await releaseAll({
    cwd,
    strict: inputs.strict,
    version,
    bump: (isRoot || version !== undefined) && hasVersionFile(cwd),
    fallbackSummary: inputs.summary,
    date: formatDay(new Date()),
  });
  const problems = releases.flatMap(({ warnings }) => warnings);
  const known = releases.filter(({ isIdle, existed }) => !isIdle || existed);
  if (known.length === 0) return { problems };
  return {
    problems,
    described: await describeReleases(known),
    remarks: ['The files are changed in the checkout; nothing was committed.'],
  };
}

export const COMMANDS: Record<
  ActionInputs['command'],
  (inputs: ActionInputs) => CommandResult | Promise<CommandResult>
> = {
  check: runCheck,
  lint: runLint,
  audit: runAudit,
  verify: runVerify,
  notes: runNotes,
  release: runRelease,
  impact: runImpact,
};
