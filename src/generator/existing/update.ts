import { FraglogError } from '../../base/failure.js';
import { once } from '../../base/once.js';
import { isProblem, makeProblem, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { edited, type FileChange, replaced } from '../../files/change.js';
import { droppedTextRule } from '../generator-rules.js';
import { closeUpHeadings, type HeadingStyler } from '../house-style.js';
import type { ReleaseNotes } from '../model.js';
import type { Writer } from '../writers/writer.js';
import {
  type Continuation,
  findNewest,
  holdsRelease,
  joinContinuation,
  splitAboveNewest,
  splitAtComments,
} from './continuation.js';
import { type DroppedText, findDroppedText } from './dropped-text.js';
import { type DocumentStructure, findAuthor, type Provenance, surveyDocument } from './survey.js';

/** A document that is kept in a file of the project. */
export interface KeptDocument {
  path: string;
  provenance: Provenance;
  writer: Writer;
  /** Newest first. */
  releases: ReleaseNotes[];
  /** It is the body of one release, with no heading to stand under. */
  isBodyOnly: boolean;
  /** What a new file starts with, where only its releases are to be written anew. */
  opening?: string | undefined;
  /** `before` is the newest release that people wrote. */
  makeStyler?:
    ((releases: ReleaseNotes[], before: string | undefined) => HeadingStyler) | undefined;
  render(releases: ReleaseNotes[], writer: Writer): string;
  /** Texts whose words the history accounts for. */
  listKnown(): string[];
  /** The history's path, for messages. */
  historyName: string;
}

export interface Update {
  change: FileChange;
  /** What the file says now, and would not say afterwards. */
  dropped: Problem[];
}

/** No rendered text holds a control character. */
const FIRST_HEADING = '\x01';

/** The document from its first heading below the title, with headings as the file has them. */
function renderReleases(document: KeptDocument, continuation: Continuation): string {
  const { writer, provenance } = document;
  const { theirs } = continuation;
  const styles = provenance.syntax.listStyles(theirs.headings, findNewest(theirs)?.heading);
  const releases = document.releases.filter(
    (notes) => !holdsRelease(continuation, notes, provenance),
  );
  if (releases.length === 0) return '';
  const styleHeading = document.makeStyler?.(releases, theirs.parts[0]?.version);
  const text = document.render(releases, {
    ...writer,
    heading(heading) {
      const style = styles[heading.level - 1];
      return style === undefined
        ? ''
        : FIRST_HEADING +
            (styleHeading?.(heading) ?? provenance.syntax.writeHeading(writer, heading, style));
    },
  });
  const start = text.indexOf(FIRST_HEADING);
  // A template of the project's own may write its headings by itself.
  return start < 0 && !provenance.hasOwnLayout
    ? ''
    : closeUpHeadings(text.slice(Math.max(0, start)).replaceAll(FIRST_HEADING, ''));
}

function explainDropped(
  file: SourceFile,
  dropped: DroppedText,
  { historyName }: KeptDocument,
): Problem {
  const words = file.text.slice(dropped.start, dropped.end).replace(/\s+/g, ' ').trim();
  const home =
    dropped.version === undefined
      ? 'text outside the releases belongs in a template in changelogs/templates'
      : dropped.isRecorded
        ? `to keep it, put it under ${dropped.version} in ${historyName}`
        : `${historyName} has no release ${dropped.version}, so restore that release there to keep the text`;
  return makeProblem(
    droppedTextRule,
    file,
    dropped,
    `regenerating this file drops "${words}"; ${home}`,
  );
}

function listDropped(
  file: SourceFile,
  before: DocumentStructure,
  start: number,
  after: string,
  document: KeptDocument,
): Problem[] {
  return findDroppedText(before, after, document.provenance, () => document.listKnown())
    .map((dropped) => ({ ...dropped, start: start + dropped.start, end: start + dropped.end }))
    .map((dropped) => explainDropped(file, dropped, document));
}

function continueFile(
  file: SourceFile,
  continuation: Continuation,
  document: KeptDocument,
): Update {
  const { provenance } = document;
  const { theirs, ours } = continuation;
  const releases = renderReleases(document, continuation);
  const withoutOurs = ours.text === '' ? file.text : theirs.text;
  const text =
    releases === '' ? withoutOurs : joinContinuation(continuation, releases, provenance.syntax);
  const dropped = listDropped(
    file,
    surveyDocument(ours.text, provenance),
    ours.start,
    releases,
    document,
  );
  return { change: edited(file, text), dropped };
}

/** The two sides of a merge conflict, as plain lines. Every offset stays. */
function withoutConflictMarks(text: string): string {
  if (!text.includes('<<<<<<< ')) return text;
  let isInside = false;
  return text.replace(/^(?:<{7} .*|>{7} .*|\|{7}(?: .*)?|(?<!^v.{6}\r?\n)={7})$/gm, (mark) => {
    const isMark = isInside || mark.startsWith('<');
    isInside = isMark && !mark.startsWith('>');
    return isMark ? ' '.repeat(mark.length) : mark;
  });
}

/**
 * The releases that people wrote into a file, or undefined if it holds nothing of theirs to keep.
 */
export function findPeoplesPart(text: string, provenance: Provenance): Continuation | undefined {
  return inspect(text, provenance).continuation;
}

function inspect(
  text: string,
  provenance: Provenance,
): { continuation?: Continuation; generated?: DocumentStructure } {
  const continuation = splitAtComments(text, provenance);
  if (continuation) return { continuation };
  const survey = surveyDocument(withoutConflictMarks(text), provenance);
  const author = findAuthor(survey, provenance);
  if (author === 'people' || (author === 'placeholder' && provenance.keepsOpening && text.trim())) {
    return { continuation: splitAboveNewest({ ...survey, text }, provenance) };
  }
  return author === 'generator' ? { generated: survey } : {};
}

/**
 * `before` is what reading the file gave. What people wrote is continued, and anything else is
 * replaced.
 */
export function updateDocument(
  before: SourceFile | Problem | undefined,
  document: KeptDocument,
): Update {
  const { path, provenance, releases, writer } = document;
  const renderWhole = once(() => {
    if (document.opening === undefined) return document.render(releases, writer);
    const opened = splitAboveNewest(surveyDocument(document.opening, provenance), provenance);
    return joinContinuation(opened, renderReleases(document, opened), provenance.syntax);
  });
  const replace = (): FileChange => ({ ...replaced(path, before, renderWhole()), isDerived: true });
  if (before === undefined) return { change: replace(), dropped: [] };
  const file = isProblem(before) ? before.file : before;
  const { continuation, generated } = inspect(file.text, provenance);
  // What cannot be read cannot be kept, or told from what may go.
  if (isProblem(before) && (continuation || file.text === '')) {
    throw new FraglogError(`cannot read ${path}, so it is not replaced`, [before]);
  }
  if (continuation && !document.isBodyOnly) return continueFile(file, continuation, document);
  if (continuation?.theirs.parts.length) {
    throw new FraglogError(
      `${path} has hand-written releases, and is never replaced; name another file`,
    );
  }
  const old = generated ?? continuation?.theirs;
  const dropped = old ? listDropped(file, old, 0, renderWhole(), document) : [];
  return { change: replace(), dropped };
}
