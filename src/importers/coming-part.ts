import type { Range } from '../base/problem.js';
import { lineEnd, type SourceFile } from '../base/source.js';
import { findSubheadings } from '../generator/existing/labels.js';
import {
  type ReleasePart,
  UNRELEASED,
  UNRELEASED_LINE,
  WRITTEN_VERSION,
} from '../generator/existing/release-parts.js';
import type { FoundHeading } from '../generator/existing/syntax.js';
import { type HeadedPart, splitEntries } from './split-entries.js';

// Finds where a changelog that people write gathers what the next release will hold.

const NEXT =
  /^\W*(?:v?next(?: release| version)?|main|master|head|trunk|dev(?:elopment)?|pending|in progress)\W*$/i;

export interface ComingPart {
  /** Its heading, with a line that says "Unreleased" below that. */
  head: Range;
  /** The version that its heading names. */
  version: string | undefined;
  groups: HeadedPart[];
  /** The parts above it, which plan for later releases. */
  later: FoundHeading[];
}

export function findComingPart(
  { text }: SourceFile,
  format: string,
  headings: readonly FoundHeading[],
  releases: readonly ReleasePart[],
): ComingPart | undefined {
  const findHeadEnd = (heading: FoundHeading): number | undefined => {
    if (UNRELEASED.test(heading.text) || NEXT.test(heading.text)) return heading.end;
    const end = lineEnd(text, heading.end + text.slice(heading.end).search(/\S|$/));
    const isMarked =
      UNRELEASED_LINE.test(text.slice(heading.end, end)) &&
      !headings.some(({ start }) => start > heading.start && start < end);
    return isMarked ? end : undefined;
  };
  const newest = releases[0]?.start ?? text.length;
  const all = headings.filter((other) => other.start <= newest && findHeadEnd(other) !== undefined);
  const later = all.filter(({ level }) => level === all[0]?.level);
  const heading = later.pop();
  if (!heading) return undefined;
  const head = { start: heading.start, end: findHeadEnd(heading) ?? heading.end };
  const followers = [...headings.filter(({ level }) => level <= heading.level), ...releases].filter(
    ({ start }) => start > heading.start,
  );
  const body = {
    start: head.end,
    end: followers.reduce((first, { start }) => Math.min(first, start), text.length),
  };
  const options = { isMarkdown: format === 'md', keepsTargets: false };
  return {
    head,
    version: WRITTEN_VERSION.exec(heading.text)?.[0],
    later,
    groups: splitEntries(text, body, findSubheadings(text, body, headings), options),
  };
}
