import type { Range } from '../../base/problem.js';
import { lineStart, type SourceFile } from '../../base/source.js';
import { VERSION_TEMPLATE } from '../../project/config/release-settings.js';
import { findByTemplate } from '../../project/manifests/bump/version-files.js';
import { LEAD_LENGTH, listMentions } from '../../project/version-places/mentions.js';

const MOST_LINES_ABOVE = 3;

/** Where a template for a place may start, the nearest first. */
function listStarts(text: string, start: number): number[] {
  const line = lineStart(text, start);
  const near = Math.max(line, start - LEAD_LENGTH);
  const word = text.slice(near, start).search(near === line ? /\S/ : /(?<=[^\w-])\w/);
  const starts = word < 0 ? [] : [near + word];
  for (let at = line, count = 0; at > 0 && count < MOST_LINES_ABOVE; count += 1) {
    const lineBreak = at - (text.startsWith('\r\n', at - 2) ? 2 : 1);
    at = lineStart(text, lineBreak);
    starts.push(at + Math.max(0, text.slice(at, lineBreak).search(/\S/)), lineBreak);
  }
  return starts;
}

/**
 * The shortest template that finds a place, and none but `wanted` ones. It holds no other version,
 * since that would change too, and no character that a legacy code page left unread.
 */
export function makeVersionTemplate(
  file: SourceFile,
  { start, end }: Range,
  wanted: readonly Range[],
): string | undefined {
  const { text } = file;
  const after = /^(?:[\w.+!-]{0,30}[^\w\s.+!\uFFFD-]|[\w.+!-]{0,30})/.exec(
    text.slice(end, end + 31),
  );
  const isWanted = (found: Range): boolean =>
    wanted.some((other) => other.start === found.start && other.end === found.end);
  return listStarts(text, start)
    .map((from) => text.slice(from, start))
    .map((before) => before.slice(listMentions(before).at(-1)?.end ?? 0))
    .map((before) => before.slice(before.lastIndexOf('\uFFFD') + 1))
    .map((before) => `${before.replace(/\r\n?/g, '\n')}{version}${after?.[0] ?? ''}`)
    .filter((template) => VERSION_TEMPLATE.test(template) && /\S\s*\{version\}/.test(template))
    .find((template) => {
      const found = findByTemplate(file, template);
      return (
        found.some((one) => one.start === start) &&
        found.every((one) => isWanted(one) && one.text === text.slice(start, end))
      );
    });
}
