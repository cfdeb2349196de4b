import type { Range } from '../../base/problem.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { approximateVersion } from '../../model/versions.js';
import { type FoundHeading, splitLines } from './syntax.js';

/** What a document says of one release, from its heading to the next one. */
export interface ReleasePart extends Range {
  /** Undefined for a release that goes by its date or by a name. */
  version: string | undefined;
  /** Undefined where a plain line opens the release. */
  heading: FoundHeading | undefined;
}

export const WRITTEN_VERSION = /(?<![\d.])(?:\d+!)?\d+\.\d+(?:[.+-]?[a-z\d]+){0,12}/i;
/** The version comes first, or after a word or two such as the project's name. */
const LEADS_WITH_VERSION =
  /^[^a-z\d]{0,9}(?:[\w@/.-]{1,60}[ @]{1,3}(?:version |release )?)?[[(`*]{0,3}v?\d+\.\d/i;
const HINTS_AT_RELEASE = /\d\.[\dx]|\b(?:v|version |release )\d|\b(?:19|20)\d\d\b/i;
const RELEASE_LINE =
  /^(?:<\w+>){0,3}[-#*_=[(:]{0,6} ?[*[]{0,3}(?:(?:version|release) |:release:`|\S{1,60} \()?(?:v?\d+\.\d|\d{4}-\d\d-\d\d)/i;
export const UNRELEASED =
  /\b(?:unreleased|not (?:yet )?released|upcoming|in development|TB[AD]|xx-xx)\b/i;
/** Below a heading, it marks a release that is still to come. */
export const UNRELEASED_LINE = /^\s*\W{0,3}(?:unreleased|not (?:yet )?released(?: yet)?)\W{0,3}$/i;
const TITLE_WORDS = /change ?log|release notes|history|changes|news|guide/i;

function withoutEscapes(text: string): string {
  return text.replaceAll('\\', '');
}

/** The first heading, unless that is a release itself. */
export function findTitle(headings: readonly FoundHeading[]): FoundHeading | undefined {
  const [first, ...others] = headings;
  if (!first) return undefined;
  const text = withoutEscapes(first.text);
  if (!HINTS_AT_RELEASE.test(text)) return UNRELEASED.test(text) ? undefined : first;
  const standsAlone = others.every(({ level }) => level > first.level);
  return standsAlone && TITLE_WORDS.test(text) ? first : undefined;
}

/** Without the title, and without what speaks of work that is still to come. */
export function listPastHeadings(headings: readonly FoundHeading[]): FoundHeading[] {
  const title = findTitle(headings);
  let unreleasedLevel = Infinity;
  return headings.filter((heading) => {
    const text = withoutEscapes(heading.text);
    if (heading.level <= unreleasedLevel) {
      unreleasedLevel = UNRELEASED.test(text) ? heading.level : Infinity;
    }
    const isComing =
      unreleasedLevel === heading.level ||
      (unreleasedLevel < heading.level && !/^\W*v?\d+\.\d/.test(text));
    return heading !== title && !isComing;
  });
}

function findReleaseHeadings(headings: readonly FoundHeading[]): FoundHeading[] {
  const past = listPastHeadings(headings);
  const matching = (pattern: RegExp): FoundHeading[] =>
    past.filter(({ text }) => pattern.test(withoutEscapes(text)));
  const sure = matching(LEADS_WITH_VERSION);
  const likely = sure.length > 0 ? sure : matching(HINTS_AT_RELEASE);
  return likely.filter(({ level }) => level <= (likely[0]?.level ?? 0));
}

/** The releases that a document holds, in its own order. */
export function findReleaseParts(
  text: string,
  headings: readonly FoundHeading[],
  versions: VersionScheme,
): ReleasePart[] {
  const found = findReleaseHeadings(headings);
  const openers =
    found.length > 0
      ? found.map((heading) => ({ ...heading, heading }))
      : splitLines(text)
          .filter((line) => RELEASE_LINE.test(line.text) && !UNRELEASED.test(line.text))
          .map((line) => ({ ...line, heading: undefined }));
  return openers.map(({ start, text: words, heading }, index) => ({
    start,
    end: openers[index + 1]?.start ?? text.length,
    version: approximateVersion(versions, WRITTEN_VERSION.exec(withoutEscapes(words))?.[0] ?? ''),
    heading,
  }));
}
