import { FraglogError } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { checkBranch } from '../jobs/check.js';
import { lintProject } from '../jobs/lint.js';
import { type Preview, previewPending, previewSelection } from '../jobs/preview.js';
import { releaseProject } from '../jobs/release/release.js';
import { passOverFailure } from '../base/attempt.js';
import { verifyProject } from '../jobs/verify.js';
import { formatDay } from '../model/dates.js';
import { readWorkspace } from '../project/workspace.js';
import { openProject } from '../project/project.js';
import { versionOfTag } from '../project/tags/tag-names.js';
import { findBase } from './base.js';
import type { Settings } from './settings.js';

export interface Result {
  problems: readonly Problem[];
  preview?: Preview | undefined;
  /** What the reader should know about how the command ran. */
  remarks?: string[];
}

async function findAskedVersion({ version, event, cwd }: Settings): Promise<string | undefined> {
  if (version !== undefined || event.tag === undefined) return version;
  const tagged = versionOfTag(readWorkspace(await openProject({ cwd })), event.tag);
  if (tagged !== undefined) return tagged;
  throw new FraglogError(
    `the tag "${event.tag}" names no version; set the "version" input, or "fraglog.tag_template" in the config`,
  );
}

async function runLint({ cwd, strict }: Settings): Promise<Result> {
  const { problems } = await lintProject({ cwd, strict });
  return {
    problems,
    preview: await previewSelection({ cwd, unreleased: true }).catch(passOverFailure),
  };
}

async function runCheck(settings: Settings): Promise<Result> {
  const { cwd, strict, base, event, skipLabel } = settings;
  const mergeBase = findBase(cwd, event, base);
  if (mergeBase === undefined) {
    return {
      ...(await runLint(settings)),
      remarks: ['This event has no base to compare with, so the fragments were only linted.'],
    };
  }
  const skipFragment = event.pull_request?.labels?.some(
    ({ name }) => name.toLowerCase() === skipLabel.toLowerCase(),
  );
  const { problems, workspace, brought } = await checkBranch({
    cwd,
    strict,
    skipFragment,
    mergeBase,
  });
  const canSkip =
    event.pull_request && skipLabel && problems.some(({ rule }) => rule === 'missing-fragment');
  const remarks = skipFragment
    ? [`The label "${skipLabel}" waives the need for a fragment.`]
    : canSkip
      ? [`If users need not hear of this change, a maintainer can add the label "${skipLabel}".`]
      : [];
  return {
    problems,
    remarks,
    preview: await previewPending(workspace, brought).catch(passOverFailure),
  };
}

async function runVerify(settings: Settings): Promise<Result> {
  const { cwd, strict } = settings;
  const { version, problems } = await verifyProject({
    cwd,
    strict,
    version: await findAskedVersion(settings),
  });
  return {
    problems,
    preview: problems.some(isError) ? undefined : await previewSelection({ cwd, version }),
  };
}

async function runNotes(settings: Settings): Promise<Result> {
  const version = await findAskedVersion(settings);
  return {
    problems: [],
    preview: await previewSelection({
      cwd: settings.cwd,
      ...(version === 'unreleased' ? { unreleased: true } : { version }),
    }),
  };
}

async function runRelease(settings: Settings): Promise<Result> {
  const { cwd, strict } = settings;
  const asked = await findAskedVersion(settings);
  const bump =
    asked !== undefined &&
    readWorkspace(await openProject({ cwd })).manifest?.versionRange !== undefined;
  const outcome = await releaseProject({
    cwd,
    strict,
    version: asked,
    bump,
    date: formatDay(new Date()),
  });
  const { version, warnings } = outcome;
  if (outcome.isIdle && !outcome.existed) return { problems: warnings };
  return {
    problems: warnings,
    preview: await previewSelection({ cwd, version }),
    remarks: ['The files are changed in the checkout; nothing was committed.'],
  };
}

export const COMMANDS: Record<Settings['command'], (settings: Settings) => Promise<Result>> = {
  check: runCheck,
  lint: runLint,
  verify: runVerify,
  notes: runNotes,
  release: runRelease,
};
