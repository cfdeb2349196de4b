import type { Range } from '../../base/problem.js';
import { detectLineEnd, lineStart, nextLineStart } from '../../base/source.js';
import type { ReleaseNotes } from '../model.js';
import { extractWords, isSubsequence } from './passages.js';
import { listPastHeadings, type ReleasePart } from './release-parts.js';
import {
  type DocumentStructure,
  hasGeneratedShape,
  isBeforeHistory,
  isRecorded,
  type Provenance,
  surveyDocument,
} from './survey.js';
import type { DocumentSyntax } from './syntax.js';

// A file that people wrote keeps its bytes. fraglog's releases stand in it between two comments.

const OPENING = 'fraglog writes the releases from here';
const CLOSING = 'fraglog writes the releases up to here';

/** A file taken apart into what people wrote, and what fraglog may write anew. */
export interface Continuation {
  /** The file without fraglog's part. */
  theirs: DocumentStructure;
  /** Where that part goes in `theirs`. */
  offset: number;
  /** That part as it is now, and where it starts in the file. */
  ours: { text: string; start: number };
}

function findLine(text: string, line: string, which: 'first' | 'last'): Range | undefined {
  const matches = [...text.matchAll(new RegExp(`^${line.replaceAll('.', '\\.')}[ \\t]*$`, 'gm'))];
  const start = matches.at(which === 'first' ? 0 : -1)?.index;
  if (start === undefined) return undefined;
  const end = nextLineStart(text, start);
  // The blank line below goes with it.
  return {
    start,
    end: text.slice(end, nextLineStart(text, end)).trim() === '' ? nextLineStart(text, end) : end,
  };
}

export function hasComments(text: string): boolean {
  return text.includes(OPENING);
}

/** Takes the file apart at its comments, if it has both. */
export function splitAtComments(text: string, provenance: Provenance): Continuation | undefined {
  if (!hasComments(text)) return undefined;
  const opening = findLine(text, provenance.syntax.writeComment(OPENING), 'first');
  const closing = findLine(text, provenance.syntax.writeComment(CLOSING), 'last');
  if (!opening || !closing || closing.start < opening.end) return undefined;
  const above = text.slice(0, opening.start);
  const between = text.slice(opening.end, closing.start);
  const below = text.slice(closing.end);
  const theirs = surveyDocument(above + below, provenance);
  const ours = surveyDocument(between, provenance);
  const holdsOthers = ours.parts.some(
    (part) =>
      isBeforeHistory(provenance, part) ||
      !(
        isRecorded(provenance, part) ||
        hasGeneratedShape(ours, part) ||
        (provenance.hasOwnLayout && !part.heading)
      ),
  );
  const isOvertaken = theirs.parts.some(({ start }) => start < above.length);
  // Once a release stands there that the history does not bring back, all of them stay as they are.
  if (holdsOthers || isOvertaken) {
    return splitAboveNewest(surveyDocument(above + between + below, provenance), provenance);
  }
  return { theirs, offset: above.length, ours: { text: between, start: opening.end } };
}

/** An anchor stays with the heading below it. */
export function skipAnchorsAbove(text: string, offset: number, anchorLine: RegExp): number {
  const end = text.slice(0, offset).trimEnd().length;
  const start = lineStart(text, end);
  return end > 0 && anchorLine.test(text.slice(start, end))
    ? skipAnchorsAbove(text, start, anchorLine)
    : offset;
}

/** The newest release, else the first section, which may be a release that goes by a name. */
export function findNewest({
  parts,
  headings,
}: DocumentStructure): Pick<ReleasePart, 'start' | 'heading'> | undefined {
  const [heading] = listPastHeadings(headings);
  return parts[0] ?? (heading && { start: heading.start, heading });
}

/** Below the line that `insert_after` names, unless a release stands above that. */
function findMarkedPlace(
  { text, parts }: DocumentStructure,
  { config, keepsOpening }: Provenance,
): number | undefined {
  const marker =
    keepsOpening && config.insertAfter !== undefined ? text.indexOf(config.insertAfter) : -1;
  if (marker < 0 || parts.some(({ start }) => start < marker)) return undefined;
  const end = nextLineStart(text, marker + (config.insertAfter?.trimEnd().length ?? 0));
  const next = text.slice(end).search(/\S/);
  return next < 0 ? text.length : lineStart(text, end + next);
}

export function splitAboveNewest(theirs: DocumentStructure, provenance: Provenance): Continuation {
  const newest = findNewest(theirs);
  const aboveNewest =
    newest && skipAnchorsAbove(theirs.text, newest.start, provenance.syntax.anchorLine);
  const offset = findMarkedPlace(theirs, provenance) ?? aboveNewest ?? theirs.text.length;
  return { theirs, offset, ours: { text: '', start: offset } };
}

/**
 * Whether people's part has a release already. Its newest may be a stub for one to come, so its
 * words must be there.
 */
export function holdsRelease(
  { theirs }: Continuation,
  notes: ReleaseNotes,
  { config }: Provenance,
): boolean {
  const { version } = notes;
  const compared = (other: string | undefined): number =>
    other === undefined || version === null ? -1 : config.versions.compare(other, version);
  const part = theirs.parts.find((candidate) => compared(candidate.version) === 0);
  if (!part) return false;
  if (theirs.parts.some((other) => compared(other.version) > 0)) return true;
  const words = extractWords(theirs.text.slice(part.start, part.end));
  const texts = [
    notes.summary ?? '',
    ...notes.sections.flatMap(({ entries }) => entries.map(({ text }) => text)),
    ...notes.additions.map(({ name }) => name),
  ];
  const wanted = texts.map((text) =>
    extractWords(text.replace(/:[a-z]+:(?=`)|^ *\.\. [\w-]+::/gm, '')),
  );
  return wanted.every((text) => text === '' || isSubsequence(text, words));
}

/** The whole file, with `releases` as fraglog's part. */
export function joinContinuation(
  { theirs, offset }: Continuation,
  releases: string,
  syntax: DocumentSyntax,
): string {
  const above = theirs.text.slice(0, offset);
  const below = theirs.text.slice(offset);
  const breaksAbove = above.slice(above.trimEnd().length).match(/\r\n?|\n/g)?.length ?? 0;
  const gap = above === '' ? '' : '\n'.repeat(Math.max(0, 2 - breaksAbove));
  const part = [
    syntax.writeComment(OPENING),
    releases.trimEnd(),
    syntax.writeComment(CLOSING),
  ].join('\n\n');
  return (
    above + `${gap}${part}\n${below && '\n'}`.replaceAll('\n', detectLineEnd(theirs.text)) + below
  );
}
