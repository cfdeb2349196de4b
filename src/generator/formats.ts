import { toJson } from '../base/text.js';
import type { DocumentFormat, ReleaseDocument } from './model.js';
import { render } from './render.js';
import type { OwnTemplates } from './liquid/templates.js';
import { cleanWriter } from './writers/clean-writer.js';
import { rstWriter } from './writers/rst-writer.js';

/** A document for people to read, or as JSON. Its Markdown is the clean kind. */
export async function writeDocument(
  document: ReleaseDocument,
  format: DocumentFormat,
  own: OwnTemplates,
  layout: Record<string, unknown> = {},
): Promise<string> {
  if (format === 'json') return toJson(document);
  if (format === 'html') return (await import('./page.js')).renderPage(document, own, layout);
  return render(document, {
    format,
    writer: format === 'md' ? cleanWriter : rstWriter,
    own,
    layout,
  }).text;
}
