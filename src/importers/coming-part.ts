import type { Range } from '../base/problem.js';
import { lineEnd, type SourceFile } from '../base/source.js';
import { type ReleasePart, UNRELEASED } from '../generator/existing/release-parts.js';
import type { FoundHeading } from '../generator/existing/syntax.js';
import { findMeaning } from '../model/section-meanings.js';
import { type HeadedPart, splitEntries } from './split-entries.js';

// Finds where a changelog that people write gathers what the next release will hold.

const NEXT =
  /^\W*(?:v?next(?: release| version)?|main|master|head|trunk|dev(?:elopment)?|pending|in progress)\W*$/i;
const UNRELEASED_LINE = /^\s*\W{0,3}(?:unreleased|not (?:yet )?released(?: yet)?)\W{0,3}$/i;
/** A line in bold, or a few words and a colon, with a list below it. */
const LABEL =
  /^(?:\*\*[^*\n]{1,60}\*\*:?|__[^_\n]{1,60}__:?|[A-Z][\w /&-]{1,40}:)(?=[ \t]*\r?\n\s*[-*+] )/gm;
const BELOW_ALL_HEADINGS = 99;

export interface ComingPart {
  /** Its heading, with a line that says "Unreleased" below that. */
  head: Range;
  groups: HeadedPart[];
  /** The parts above it, which plan for later releases. */
  later: FoundHeading[];
}

/** Labels that people use in place of subheadings. A sentence that leads into a list is none. */
function findLabels(text: string, { start: from, end }: Range): FoundHeading[] {
  return Array.from(text.slice(from, end).matchAll(LABEL))
    .filter(([label]) => /^[*_]|^[^a-z]+$/.test(label) || findMeaning(label))
    .map(({ 0: label, index }) => ({
      start: from + index,
      end: from + index + label.length,
      text: label,
      level: BELOW_ALL_HEADINGS,
      style: '',
    }));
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
  const hasSubheadings = headings.some(({ start }) => start >= body.start && start < body.end);
  const options = { isMarkdown: format === 'md', keepsTargets: false };
  return {
    head,
    later,
    groups: splitEntries(text, body, hasSubheadings ? headings : findLabels(text, body), options),
  };
}
