import picocolors from 'picocolors';
import type { Problem } from '../../base/problem.js';
import { lineEnd, toPosition } from '../../base/source.js';
import { visible } from '../../base/text.js';
import { displayWidth } from '../../markup/width.js';
import { formatPlace } from './plain-lines.js';

export interface Terminal {
  colour: boolean;
  columns: number;
}

/**
 * The problem's line, cut to `room` characters around it, in the parts before, in and after its
 * range.
 */
function cutSourceLine({ file: { text }, range }: Problem, column: number, room: number): string[] {
  const start = range.start - column + 1;
  const end = lineEnd(text, range.start);
  const from = Math.max(start, Math.min(range.start - Math.floor(room / 2), end - room));
  const to = Math.min(end, from + room);
  const marked = Math.min(to, range.end);
  const parts = [
    (from > start ? '…' : '') + text.slice(from, range.start),
    text.slice(range.start, marked),
    text.slice(marked, to) + (to < end ? '…' : ''),
  ];
  return parts.map((part) => visible(part.replaceAll('\t', '→')));
}

/** A problem for a person: in colour, with its source line and a caret. */
export function problemBlock(
  problem: Problem,
  base: string,
  { colour, columns }: Terminal,
): string {
  const { bold, dim, red, yellow } = picocolors.createColors(colour);
  const paint = problem.severity === 'error' ? red : yellow;
  const head = `${bold(visible(formatPlace(problem, base)))}: ${paint(problem.severity)}: ${visible(problem.message)} ${dim(`[${problem.rule.id}]`)}`;
  if (problem.range.end === 0) return `${head}\n`;
  const { line, column } = toPosition(problem.file, problem.range.start);
  const number = String(line).padStart(4);
  const [before = '', marked = '', after = ''] = cutSourceLine(
    problem,
    column,
    Math.max(40, columns - number.length - 6),
  );
  const carets =
    ' '.repeat(displayWidth(before)) + paint('^'.repeat(Math.max(1, displayWidth(marked))));
  return `${head}\n${dim(`${number} |`)} ${before}${marked}${after}\n${dim(`${' '.repeat(number.length)} |`)} ${carets}\n`;
}
