import { Blocks } from './liquid/blocks.js';
import { runTemplate } from './liquid/engine.js';
import { documentFilters } from './liquid/filters.js';
import type { OwnTemplates } from './liquid/templates.js';
import type { ReleaseDocument } from './release-document.js';
import type { Heading, Writer } from './writers/writer.js';

export interface RenderOptions {
  /** The name of the format. */
  format: string;
  writer: Writer;
  own: OwnTemplates;
  /** What the template receives beside the document. */
  layout?: Record<string, unknown>;
}

/** Lays a document out with the template named for its kind. */
export function render(
  document: ReleaseDocument,
  { format, writer, own, layout }: RenderOptions,
): { text: string; headings: Heading[] } {
  const blocks = new Blocks(writer);
  const text = runTemplate(document.kind, {
    own,
    format,
    variables: { ...document, per_release: false, keeps_a_changelog: false, ...layout, format },
    filters: documentFilters(blocks),
    escape: (value) => value.replace(/\S(?:.*\S)?/, (words) => writer.escape(words)),
  });
  return { text: blocks.finish(text), headings: blocks.headings };
}
