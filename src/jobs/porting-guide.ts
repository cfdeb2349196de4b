import { portingGuideDocument } from '../generator/documents.js';
import type { PortingGuideDocument } from '../generator/model.js';
import { readWorkspace } from '../project/workspace.js';
import { followTag } from './shared/open-packages.js';
import { openRecognizedProject } from './shared/open-project.js';
import { makeReading, type Reading } from './shared/reading.js';
import { select } from './shared/selection.js';
import { readSourceChanges } from './shared/source-changes.js';
import type { NotesOptions } from './shared/types.js';

export function projectPortingGuide(given: NotesOptions): Reading<PortingGuideDocument> {
  const options = followTag(given);
  const workspace = readWorkspace(openRecognizedProject(options));
  const { selection, problems } = select(workspace, options);
  const { warnings, ...changes } = readSourceChanges(workspace, selection);
  const document = portingGuideDocument(workspace, selection, changes);
  return makeReading(workspace, document, [...problems, ...warnings], options);
}
