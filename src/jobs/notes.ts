import { notesDocument } from '../generator/documents.js';
import type { NotesDocument } from '../generator/model.js';
import { readWorkspace } from '../project/workspace.js';
import { followTag } from './shared/open-packages.js';
import { openRecognizedProject } from './shared/open-project.js';
import { makeReading, type Reading } from './shared/reading.js';
import { select } from './shared/selection.js';
import { listRetiredAtEnd } from './shared/source-changes.js';
import type { NotesOptions } from './shared/types.js';

export function projectNotes(given: NotesOptions): Reading<NotesDocument> {
  const options = followTag(given);
  const workspace = readWorkspace(openRecognizedProject(options));
  const { selection, problems } = select(workspace, options);
  const document = notesDocument(workspace, selection, () =>
    listRetiredAtEnd(workspace, selection),
  );
  return makeReading(workspace, document, problems, options);
}
