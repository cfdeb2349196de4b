import type { Range } from '../../base/problem.js';
import { lineEnd, lineStart } from '../../base/source.js';
import { cleanTitle, findSubheadings } from '../../generator/existing/labels.js';
import { UNRELEASED_LINE } from '../../generator/existing/release-parts.js';
import type { DocumentStructure } from '../../generator/existing/survey.js';
import type { FoundHeading } from '../../generator/existing/syntax.js';
import { findWrittenDay, type WrittenDay } from '../../model/date-formats.js';

/** A release of a changelog that is there already, taken apart. */
export interface PastRelease {
  version: string | undefined;
  heading: FoundHeading | undefined;
  /** A line of its own below the heading that gives the day. */
  dateLine: Range | undefined;
  day: WrittenDay | undefined;
  body: string;
  labels: (FoundHeading & { title: string; isEmpty: boolean })[];
  /** The first lines of its entries. */
  items: { bullet: string; text: string; isSpaced: boolean | undefined }[];
}

const RELEASES_SAMPLED = 60;
/** The top of a very long release shows its habits as well as the whole. */
const CHARACTERS_SAMPLED = 200_000;
/** Some list every section in every release. */
const NOTHING = /^\W*(?:(?:none|n\/a)\W*)?$/i;
const MOST_WORDS_BESIDE_DATE = 3;

function listItems(body: string): PastRelease['items'] {
  // Some indent the whole list.
  const indent = /^( {0,3})[-*+] +\S/m.exec(body)?.[1] ?? '';
  return Array.from(
    body
      .replaceAll(`\n${indent}`, '\n')
      .matchAll(/^([-*+] {1,4})(\S.*)(?:\n+[ \t]+\S.*)*(\s*)(?=([-*+] )?)/gm),
    ([, bullet = '', text = '', gap = '', next]) => ({
      bullet: indent + bullet,
      text,
      isSpaced: next === undefined ? undefined : /\n.*\n/.test(gap),
    }),
  );
}

function isDateLine(line: string): boolean {
  const day = findWrittenDay(line);
  if (!day || /^(?:[-*+] |#)/.test(line)) return false;
  return (line.replace(day.text, '').match(/\p{L}+/gu) ?? []).length <= MOST_WORDS_BESIDE_DATE;
}

/** Newest first, without one that is marked as still to come. */
export function listPastReleases({ text, headings, parts }: DocumentStructure): PastRelease[] {
  return parts.slice(0, RELEASES_SAMPLED).flatMap(({ version, heading, start, end: partEnd }) => {
    const headEnd = heading?.end ?? lineEnd(text, start);
    const end = Math.min(partEnd, headEnd + CHARACTERS_SAMPLED);
    const body = text.slice(headEnd, end);
    const first = headEnd + Math.max(0, body.search(/\S/));
    const below = { start: lineStart(text, first), end: lineEnd(text, first) };
    const line = text.slice(below.start, below.end);
    if (UNRELEASED_LINE.test(line)) return [];
    const labels = findSubheadings(text, { start: headEnd, end }, headings);
    const own = findWrittenDay(text.slice(start, headEnd));
    const hasDateLine = !own && isDateLine(line) && labels[0]?.start !== below.start;
    return {
      version,
      heading,
      dateLine: hasDateLine ? below : undefined,
      day: hasDateLine ? findWrittenDay(line) : own,
      body,
      labels: labels.map((label, index) => {
        const next = labels.slice(index + 1).find(({ level }) => level <= label.level);
        const isEmpty = NOTHING.test(text.slice(label.end, next?.start ?? end));
        return { ...label, title: cleanTitle(label), isEmpty };
      }),
      items: listItems(body.replace(/\r\n?/g, '\n')),
    };
  });
}
