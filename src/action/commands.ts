import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { checkBranch } from '../jobs/check/check.js';
import { lintProject } from '../jobs/lint.js';
import { type Preview, previewPending, previewSelection } from '../jobs/preview.js';
import { releaseProject } from '../jobs/release/release.js';
import { openProject } from '../jobs/shared/open-project.js';
import type { Selector } from '../jobs/shared/selector.js';
import { findStanding, type Standing } from '../jobs/standing.js';
import { verifyProject } from '../jobs/verify.js';
import { formatDay } from '../model/dates.js';
import { versionOfTag } from '../project/tags/tag-names.js';
import { readWorkspace } from '../project/workspace.js';
import { missingFragment } from '../validator/rules/gates/missing-fragment.js';
import { runAudit } from './audit.js';
import { findBase } from './base.js';
import { runImpact } from './impact.js';
import type { Settings } from './settings.js';

export interface Result {
  problems: readonly Problem[];
  preview?: Preview | undefined;
  standing?: Standing | undefined;
  /** Markdown for the job summary, where there is no preview. */
  report?: string;
  /** The same as a page of HTML. */
  page?: string;
  /** What the reader should know about how the command ran. */
  remarks?: string[];
}

function findAskedVersion({ version, event, cwd }: Settings): string | undefined {
  if (version !== undefined || event.tag === undefined) return version;
  const tagged = versionOfTag(readWorkspace(openProject({ cwd })), event.tag);
  if (tagged !== undefined) return tagged;
  throw new FraglogError(
    `the tag "${event.tag}" names no version; set the "version" input, or "fraglog.tag_template" in the config`,
  );
}

function describeRelease(cwd: string, selector: Selector): Pick<Result, 'preview' | 'standing'> {
  const preview = previewSelection({ cwd, ...selector });
  const { version } = preview;
  return { preview, standing: version === undefined ? undefined : findStanding({ cwd }, version) };
}

function runLint({ cwd, strict }: Settings): Result {
  const { problems } = lintProject({ cwd, strict });
  return {
    problems,
    preview: unlessFailed(() => previewSelection({ cwd, unreleased: true })),
  };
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
  const { problems, workspace, brought } = checkBranch({
    cwd,
    strict,
    skipFragment,
    mergeBase,
  });
  const canSkip =
    event.pull_request && skipLabel && problems.some(({ rule }) => rule === missingFragment);
  const remarks = skipFragment
    ? [`The label "${skipLabel}" waives the need for a fragment.`]
    : canSkip
      ? [`If users need not hear of this change, a maintainer can add the label "${skipLabel}".`]
      : [];
  return {
    problems,
    remarks,
    preview: unlessFailed(() => previewPending(workspace, brought)),
  };
}

function runVerify(settings: Settings): Result {
  const { cwd, strict } = settings;
  const { version, problems } = verifyProject({
    cwd,
    strict,
    version: findAskedVersion(settings),
  });
  return problems.some(isError) ? { problems } : { problems, ...describeRelease(cwd, { version }) };
}

function runNotes(settings: Settings): Result {
  const version = findAskedVersion(settings);
  const selector = version === 'unreleased' ? { unreleased: true } : { version };
  return { problems: [], ...describeRelease(settings.cwd, selector) };
}

async function runRelease(settings: Settings): Promise<Result> {
  const { cwd, strict } = settings;
  const asked = findAskedVersion(settings);
  const bump =
    asked !== undefined && readWorkspace(openProject({ cwd })).manifest?.versionRange !== undefined;
  const outcome = await releaseProject({
    cwd,
    strict,
    version: asked,
    bump,
    fallbackSummary: settings.summary,
    date: formatDay(new Date()),
  });
  const { version, warnings } = outcome;
  if (outcome.isIdle && !outcome.existed) return { problems: warnings };
  return {
    problems: warnings,
    ...describeRelease(cwd, { version }),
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
