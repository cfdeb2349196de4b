import type { PageFormat } from './formats/format.js';
import { runTemplate } from './liquid/engine.js';
import { EscapedText } from './liquid/filters.js';
import type { OwnTemplates } from './liquid/templates.js';
import type { ReleaseDocument } from './release-document.js';
import { render } from './render.js';

/** The document as one self-contained HTML page. */
export function renderPage(
  document: ReleaseDocument,
  format: PageFormat,
  own: OwnTemplates,
  layout: Record<string, unknown>,
): string {
  const writer = format.createWriter();
  const { text, headings } = render(document, { format: format.name, writer, own, layout });
  const isOneRelease = 'merged' in document && !document.merged && document.to !== null;
  const versions = isOneRelease
    ? headings.slice(0, 1).map((title) => ({ ...title, text: `v${document.to}` }))
    : headings.filter(({ kind }) => kind === 'release');
  const index = headings.filter(({ level, kind }) => level === 1 && kind !== 'release');
  return runTemplate('page', {
    own,
    format: format.name,
    variables: {
      ...document,
      versions,
      index: index.map((item) => ({ ...item, kind: item.kind ?? null })),
      body: new EscapedText(writer.finish(text)),
    },
    filters: {},
    escape: format.escape,
  });
}
