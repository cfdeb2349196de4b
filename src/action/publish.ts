import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setOutput } from '@actions/core';
import { groupBy } from '../base/order.js';
import { visible } from '../base/text.js';
import { annotation, plainAnnotation } from '../validator/reporters/github.js';
import { tally } from '../validator/reporters/plain-lines.js';
import type { CommandResult } from './command-result.js';
import { joinPreviews, type ReleaseDescription } from './describe-release.js';
import { composeJobSummary, releaseBody } from './summary.js';

const LATEST_IN_DOUBT =
  'The remote did not list its tags, so "latest" is based only on the history; give actions/checkout "fetch-depth: 0".';

export function log(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

/** Gives the path, in a new folder of the runner's. */
export function saveTemporary(name: string, text: string): string {
  const folder = fs.mkdtempSync(path.join(process.env.RUNNER_TEMP || os.tmpdir(), 'fraglog-'));
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** What a workflow needs to tag and publish one release, as a line that a shell can read. */
function listPublication(sharingOneTag: readonly ReleaseDescription[]): string[] {
  const gitHubRelease = sharingOneTag[0]?.gitHubRelease;
  const preview =
    sharingOneTag.length > 1 ? joinPreviews(sharingOneTag) : sharingOneTag[0]?.preview;
  if (!gitHubRelease || !preview) return [];
  const notes = saveTemporary('notes.md', releaseBody(preview.notes));
  const guide = saveTemporary('porting-guide.md', preview.portingGuide);
  return [
    [gitHubRelease.tag, notes, guide, gitHubRelease.isPrerelease, gitHubRelease.isLatest].join(
      '\t',
    ),
  ];
}

function setOutputs({ described = [], page }: CommandResult): void {
  // Without the file, the toolkit would send the notes through the log, where they do not belong.
  if (!process.env.GITHUB_OUTPUT) return;
  const preview = joinPreviews(described);
  const gitHubRelease = described.length === 1 ? described[0]?.gitHubRelease : undefined;
  const saved = (name: string, text = ''): string => (preview ? saveTemporary(name, text) : '');
  const notes = releaseBody(preview?.notes ?? '');
  setOutput('version', preview?.version ?? '');
  setOutput('bump', preview?.bump ?? '');
  setOutput('notes', notes);
  setOutput('notes-file', saved('notes.md', notes));
  setOutput('porting-guide-file', saved('porting-guide.md', preview?.portingGuide));
  setOutput('impact-file', page === undefined ? '' : saveTemporary('impact.html', page));
  setOutput('tag', gitHubRelease?.tag ?? '');
  setOutput('prerelease', gitHubRelease?.isPrerelease ?? '');
  setOutput('latest', gitHubRelease?.isLatest ?? '');
  const byTag = groupBy(described, (one) => one.gitHubRelease?.tag);
  setOutput('releases', [...byTag.values()].flatMap(listPublication).join('\n'));
}

/**
 * Turns a result into annotations, outputs and the job summary. `failure` says why the command
 * could not be done.
 */
export function publish(
  command: string,
  result: CommandResult,
  base: string,
  failure?: string,
): void {
  const { problems, described = [] } = result;
  const isInDoubt = described.some(({ gitHubRelease }) => gitHubRelease?.isLatestInDoubt);
  const remarks = [...(result.remarks ?? []), ...(isInDoubt ? [LATEST_IN_DOUBT] : [])];
  const title = `fraglog ${command}: ${failure === undefined ? tally(problems) : 'failed'}`;
  const failed = failure === undefined ? [] : [failure];
  log([
    ...failed.map(plainAnnotation),
    ...problems.map((problem) => annotation(problem, base)),
    ...remarks.map(visible),
    title,
  ]);
  setOutputs(result);
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  if (summaryFile) {
    fs.appendFileSync(
      summaryFile,
      composeJobSummary(title, { ...result, remarks: [...failed, ...remarks] }, base),
    );
  }
}
