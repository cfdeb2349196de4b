import type { NotesOptions } from '../../api/options.js';
import { notesDocument } from '../../generator/documents.js';
import type { NotesDocument } from '../../generator/model.js';
import { followTag, requireChangelog } from '../../loader/open-packages.js';
import { openRecognizedProject } from '../../loader/open-project.js';
import { loadProject } from '../../project/loaded-project.js';
import { renderDocument, type RenderedDocument } from './rendered-document.js';
import { select } from './selection.js';
import { listRetiredAtEnd } from './source-changes.js';

export function projectNotes(given: NotesOptions): RenderedDocument<NotesDocument> {
  const options = followTag(given);
  const loaded = loadProject(requireChangelog(openRecognizedProject(options), 'notes'));
  const { selection, problems } = select(loaded, options);
  const document = notesDocument(loaded, selection, () => listRetiredAtEnd(loaded, selection));
  return renderDocument(loaded, document, problems, options);
}
