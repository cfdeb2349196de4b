import type { LoadedProject } from '../project/loaded-project.js';
import { type DocumentFormat, FORMATS, requireFormat } from './formats/format-table.js';
import { type OwnTemplates, readOwnTemplates } from './liquid/templates.js';
import { renderPage } from './page.js';
import type { ReleaseDocument } from './release-document.js';
import { render } from './render.js';

/** A document in any format. `layout` is what its template receives beside it. */
export function writeDocument(
  document: ReleaseDocument,
  name: DocumentFormat,
  own: OwnTemplates,
  layout: Record<string, unknown> = {},
): string {
  const format = requireFormat(FORMATS, name);
  switch (format.kind) {
    case 'data':
      return format.serialize(document);
    case 'page':
      return renderPage(document, format, own, layout);
    case 'text':
      return render(document, { format: name, writer: format.writer, own, layout }).text;
  }
}

export function writeProjectDocument(
  { project, config }: LoadedProject,
  document: ReleaseDocument,
  format: DocumentFormat = 'md',
): string {
  const layout = { summary_title: config.sections.summaryTitle };
  return writeDocument(document, format, readOwnTemplates(project.tree), layout);
}
