import { toLetters } from '../../base/text.js';
import type { Release } from '../../model/changes.js';
import { DEFAULT_SECTIONS } from '../../model/sections.js';
import type { Config } from '../../project/config/config.js';
import { findReleaseParts, findTitle, type ReleasePart } from './release-parts.js';
import type { DocumentSyntax, FoundHeading } from './syntax.js';

/** What tells a file that was rendered from one that people wrote. */
export interface Provenance {
  config: Config;
  syntax: DocumentSyntax;
  /** The history's versions, before the work in hand. */
  recorded: readonly string[];
  ancestor: string | undefined;
  /** The project lays this document out with a template of its own, so its look proves nothing. */
  hasOwnLayout: boolean;
  /** The release that a changelog would show, where that is the project's very first. */
  firstRelease: Release | undefined;
  /** Only the releases are fraglog's to write, even in a file that has none yet. */
  keepsOpening: boolean;
}

export interface DocumentStructure {
  text: string;
  headings: FoundHeading[];
  parts: ReleasePart[];
}

export type Author = 'generator' | 'placeholder' | 'people';

const GENERATED_TITLE = /(?:Release Notes|Porting Guide)$/;
/** Lines that the built-in layouts write, here and in antsibull-changelog. */
const GENERATED_LINE =
  /^(?:\.\. contents:: Topics|\*\*Topics\*\*|(?:## |### )?What You Must Do|No release so far asks anything .*)\s*$/m;
const GENERATED_HEADING = /^v\d\S*$/;
/** A table of contents, or the anchor of the next heading. */
const BEFORE_FIRST_SECTION =
  /^\s*(?:\.\. contents::|:local:|:depth:|<a id=|[-*] +(?:<a href="#|\[.*\]\(#)).*/gm;
const PLACEHOLDER_WORDS = 100;
/** Enough of an entry to know it by, and too little to reach a link that was shortened. */
const TELLING_LETTERS = 16;
const SPEAKS_OF_ITSELF =
  /change ?log|release notes|place ?holder|generated|\b(?:this (?:file|page)|notable changes|see|no releases?|nothing|yet|soon|here)\b/i;
const ENTRY_LINE = /^ *(?:[-*+]|\d+\.) +(?![[`<]|https?:)\S|^\|/m;

export function surveyDocument(
  text: string,
  { syntax, config }: Pick<Provenance, 'syntax' | 'config'>,
): DocumentStructure {
  const headings = syntax.findHeadings(text);
  return { text, headings, parts: findReleaseParts(text, headings, config.versions) };
}

export function listSectionTitles({ sections }: Config): string[] {
  return [sections, DEFAULT_SECTIONS].flatMap(({ titles, summaryTitle }) => [
    summaryTitle,
    ...titles.values(),
  ]);
}

export function isRecorded({ config, recorded }: Provenance, { version }: ReleasePart): boolean {
  if (version === undefined) return false;
  return (
    recorded.includes(version) ||
    recorded.some((other) => config.versions.compare(other, version) === 0)
  );
}

export function isBeforeHistory(
  { config, ancestor }: Provenance,
  { version }: ReleasePart,
): boolean {
  return (
    version !== undefined &&
    ancestor !== undefined &&
    config.versions.compare(version, ancestor) <= 0
  );
}

function listSubheadings({ headings }: DocumentStructure, part: ReleasePart): FoundHeading[] {
  return headings.filter(({ start }) => start > part.start && start < part.end);
}

/** `vVERSION`, and nothing below it but sections. */
export function hasGeneratedShape(survey: DocumentStructure, part: ReleasePart): boolean {
  const { heading } = part;
  if (!heading || !GENERATED_HEADING.test(heading.text)) return false;
  const opening = survey.text.slice(
    heading.end,
    listSubheadings(survey, part)[0]?.start ?? part.end,
  );
  return opening.replace(BEFORE_FIRST_SECTION, '').trim() === '';
}

function hasKnownSections(survey: DocumentStructure, part: ReleasePart, config: Config): boolean {
  const titles = listSectionTitles(config);
  const subheadings = listSubheadings(survey, part);
  return subheadings
    .filter(({ level }) => level === subheadings[0]?.level)
    .map(({ text }) => text.replaceAll('\\', ''))
    .every(
      (title) => titles.includes(title) || /^New (?:Plugins|Modules|Playbooks|Roles)$/.test(title),
    );
}

/**
 * Headings with nothing under them, and at most a few sentences that speak of the file and not of
 * the project.
 */
function isPlaceholder({ text, headings }: DocumentStructure): boolean {
  const visible = (part: string): string =>
    part.replace(/<!--[^]*?(?:-->|$)|^\.\. .*(?:\r?\n +.*)*|^\[.*\]: .*/gm, '');
  const sections = headings.filter((heading) => heading !== findTitle(headings));
  const hasBody = sections.some(({ end }, index) =>
    /\w/.test(visible(text.slice(end, sections[index + 1]?.start))),
  );
  const prose = visible(text.slice(findTitle(headings)?.end ?? 0, sections[0]?.start)).replace(
    /https?:\S+/g,
    '',
  );
  const words = prose.match(/\S*\w\S*/g)?.length ?? 0;
  if (hasBody || ENTRY_LINE.test(prose) || /\d\.\d+\.\d/.test(prose)) return false;
  return words <= 2 || (words <= PLACEHOLDER_WORDS && SPEAKS_OF_ITSELF.test(prose));
}

/** A first release that was killed may have left the history beside a file that is older. */
function lacksFirstRelease(text: string, { firstRelease }: Provenance): boolean {
  if (!firstRelease) return false;
  const { version, summary, entries } = firstRelease;
  if (text.replaceAll('\\', '').includes(version)) return false;
  const letters = toLetters(text);
  const texts = [summary ?? [], ...entries.values()].flat();
  return !texts.some((one) => letters.includes(toLetters(one).slice(0, TELLING_LETTERS)));
}

/** One release that no generator wrote makes the whole file people's. */
export function findAuthor(survey: DocumentStructure, provenance: Provenance): Author {
  const { text, headings, parts } = survey;
  const { config, hasOwnLayout, recorded } = provenance;
  const hasGeneratedLine = GENERATED_LINE.test(text);
  const hasGeneratedTitle = GENERATED_TITLE.test(findTitle(headings)?.text ?? '');
  const isOwnLayout = hasOwnLayout && (recorded.length > 0 || provenance.ancestor !== undefined);
  if (parts.length === 0) {
    if (hasGeneratedLine && hasGeneratedTitle) return 'generator';
    if (isOwnLayout && !lacksFirstRelease(text, provenance)) return 'generator';
    return isPlaceholder(survey) ? 'placeholder' : 'people';
  }
  const isGenerated = (part: ReleasePart): boolean => {
    if (isRecorded(provenance, part)) {
      if (isOwnLayout || hasGeneratedLine) return true;
      if (hasGeneratedTitle && GENERATED_HEADING.test(part.heading?.text ?? '')) return true;
    }
    if (isOwnLayout && recorded.length === 0 && isBeforeHistory(provenance, part)) return true;
    if (!hasGeneratedTitle || !hasGeneratedShape(survey, part)) return false;
    return hasGeneratedLine || hasKnownSections(survey, part, config);
  };
  return parts.every(isGenerated) ? 'generator' : 'people';
}
