import { isError, type Problem } from '../base/problem.js';
import { counted, visible } from '../base/text.js';
import { escapeClean, escapeCleanCell } from '../markup/markdown/escape.js';
import { formatPlace } from '../validator/reporters/plain-lines.js';
import type { CommandResult } from './command-result.js';
import { joinPreviews } from './describe-release.js';

/**
 * GitHub drops a summary of more than 1 MiB, and refuses a release body of more than 125,000
 * characters.
 */
const SUMMARY_BYTES = 1024 * 1024 - 4096;
const BODY_CHARACTERS = 125_000;

/** The fence that is open after a line, with its indentation; empty outside code. */
function trackFence(open: string, line: string): string {
  if (open) return line.trim() === open.trim() ? '' : open;
  const [, lead = '', fence = ''] =
    /^((?:[ >]|[-*] |\d+[.)] ){0,90})(`{3,90})[^`]*$/.exec(line) ?? [];
  return lead.replace(/[^>]/g, ' ') + fence;
}

/** Two levels down, to stand under the summary's title. A `#` in code is no heading. */
function demoteHeadings(markdown: string): string {
  let fence = '';
  const lines = markdown.split('\n').map((line) => {
    fence = trackFence(fence, line);
    return fence === '' && /^#{1,4} /.test(line) ? `##${line}` : line;
  });
  return lines.join('\n');
}

/**
 * Whole lines up to a size, and a notice if any were left out. The notice counts towards the size.
 */
function cut(
  text: string,
  room: number,
  sizeOf: (text: string) => number,
  notice: (linesLeft: number) => string,
): string {
  if (sizeOf(text) <= room) return text;
  const lines = text.trimEnd().split('\n');
  const fenceRoom = 200;
  let used = sizeOf(notice(lines.length)) + fenceRoom;
  const firstLeftOut = lines.findIndex((line) => (used += sizeOf(line) + 1) > room);
  const kept = lines.slice(0, firstLeftOut);
  // An open code block would swallow the notice.
  const fence = kept.reduce(trackFence, '');
  const closed = fence ? [...kept, fence] : kept;
  return `${closed.join('\n')}\n\n${notice(lines.length - kept.length)}\n`;
}

export function releaseBody(notes: string): string {
  const notice = (left: number): string =>
    `*The last ${counted(left, 'line')} of the notes did not fit in a release. The changelog has them all.*`;
  return cut(notes, BODY_CHARACTERS, (text) => text.length, notice);
}

/** A line that starts with a backtick could close the fence. */
export function writeCodeBlock(lines: readonly string[]): string {
  const safe = lines.map((line) => line.replace(/^ *(?=`)/, '$&\\'));
  return ['```text', ...safe, '```\n'].join('\n');
}

function problemTable(problems: readonly Problem[], base: string): string {
  const rows = problems
    .toSorted((a, b) => Number(isError(b)) - Number(isError(a)))
    .map((problem) =>
      [problem.severity, formatPlace(problem, base), problem.message, problem.rule.id].map((cell) =>
        escapeCleanCell(visible(cell)),
      ),
    );
  return [['Severity', 'Place', 'Problem', 'Rule'], ['---', '---', '---', '---'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |\n`)
    .join('');
}

/**
 * The job summary: every problem, since GitHub annotates only ten of a kind, and then the preview.
 */
export function composeJobSummary(
  title: string,
  { problems, described = [], report = '', remarks = [] }: CommandResult,
  base: string,
): string {
  const preview = joinPreviews(described);
  const step =
    preview?.bump && `**Version bump: ${preview.bump}**, to ${escapeClean(preview.version ?? '')}.`;
  const head = [
    `## ${escapeClean(title)}`,
    ...remarks.map((remark) => escapeClean(visible(remark))),
    step,
  ]
    .filter(Boolean)
    .join('\n\n');
  const bytes = (text: string): number => Buffer.byteLength(text);
  const notes = preview?.bump ? demoteHeadings(preview.notes) : demoteHeadings(report);
  const tableRoom = SUMMARY_BYTES - bytes(head) - Math.min(bytes(notes), SUMMARY_BYTES / 8);
  const table =
    problems.length === 0
      ? ''
      : cut(
          problemTable(problems, base),
          tableRoom,
          bytes,
          (left) => `*The list was cut here: ${left} more are in the log.*`,
        );
  const shown = cut(
    notes,
    SUMMARY_BYTES - bytes(head) - bytes(table),
    bytes,
    () => '*The preview was cut here, to fit the summary.*',
  );
  return [`${head}\n`, table, shown].filter(Boolean).join('\n');
}
