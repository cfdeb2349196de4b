import type { NotesOptions } from '../../api/options.js';
import { portingGuideDocument } from '../../generator/documents.js';
import type { PortingGuideDocument } from '../../generator/model.js';
import { followTag, requireChangelog } from '../../loader/open-packages.js';
import { openRecognizedProject } from '../../loader/open-project.js';
import { loadProject } from '../../project/loaded-project.js';
import { renderDocument, type RenderedDocument } from './rendered-document.js';
import { select } from './selection.js';
import { readSourceChanges } from './source-changes.js';

export function projectPortingGuide(given: NotesOptions): RenderedDocument<PortingGuideDocument> {
  const options = followTag(given);
  const loaded = loadProject(requireChangelog(openRecognizedProject(options), 'porting-guide'));
  const { selection, problems } = select(loaded, options);
  const { warnings, ...changes } = readSourceChanges(loaded, selection);
  const document = portingGuideDocument(loaded, selection, changes);
  return renderDocument(loaded, document, [...problems, ...warnings], options);
}
