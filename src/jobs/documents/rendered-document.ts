import type { NotesOptions } from '../../api/options.js';
import type { Problem } from '../../base/problem.js';
import { refuseTarget } from '../../generator/existing/existing-files.js';
import type { NotesDocument, PortingGuideDocument } from '../../generator/model.js';
import type { ReleaseDocument } from '../../generator/release-document.js';
import { writeProjectDocument } from '../../generator/write-document.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { Grader } from '../../validator/grade.js';

/** A document that a job made for someone to read. */
export interface RenderedDocument<Document extends ReleaseDocument> {
  document: Document;
  text: string;
  warnings: Problem[];
  /** Fails if the text must not be saved at this path. */
  checkTarget?: (file: string) => void;
}

export function renderDocument<Document extends NotesDocument | PortingGuideDocument>(
  loaded: LoadedProject,
  document: Document,
  problems: Problem[],
  { format, strict, unreleased }: NotesOptions,
): RenderedDocument<Document> {
  const grader = new Grader(loaded.project, { strict, guardsWords: true });
  const warnings =
    unreleased && !strict
      ? grader.gradeAsWarnings(problems)
      : grader.pass(problems, [...document.gaps, ...document.notices]);
  const text = writeProjectDocument(loaded, document, format);
  return { document, text, warnings, checkTarget: (file) => refuseTarget(loaded, file) };
}
