import type { Problem } from '../../base/problem.js';
import type {
  NotesDocument,
  PortingGuideDocument,
  ReleaseDocument,
} from '../../generator/model.js';
import { refuseTarget } from '../../generator/rendered/existing-files.js';
import { writeProjectDocument } from '../../generator/write-document.js';
import type { Workspace } from '../../project/workspace.js';
import { Grader } from '../../validator/grade.js';
import type { NotesOptions } from './types.js';

/** A document that a job made for someone to read. */
export interface Reading<Document extends ReleaseDocument> {
  document: Document;
  text: string;
  warnings: Problem[];
  /** Fails if the text must not be saved at this path. */
  checkTarget?: (file: string) => void;
}

export function makeReading<Document extends NotesDocument | PortingGuideDocument>(
  workspace: Workspace,
  document: Document,
  problems: Problem[],
  { format, strict, unreleased }: NotesOptions,
): Reading<Document> {
  const grader = new Grader(workspace.project, { strict, guardsWords: true });
  const warnings =
    unreleased && !strict
      ? grader.foretell(problems)
      : grader.pass(problems, [...document.gaps, ...document.notices]);
  const text = writeProjectDocument(workspace, document, format);
  return { document, text, warnings, checkTarget: (file) => refuseTarget(workspace, file) };
}
