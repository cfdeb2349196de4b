import { visible } from '../base/text.js';
import type { DocumentFormat } from './formats/format-table.js';
import { arrangeImpact } from './impact-layout.js';
import type { ImpactDocument, ImpactFacts } from './impact-model.js';
import type { OwnTemplates } from './liquid/templates.js';
import { writeDocument } from './write-document.js';

/** A report is printed into logs, where a file's name must not act as a workflow command. */
export function writeImpact(
  document: ImpactDocument,
  facts: ImpactFacts,
  format: DocumentFormat,
  own: OwnTemplates,
): string {
  if (format === 'json') return writeDocument(document, format, own);
  const text = writeDocument(document, format, own, arrangeImpact(document, facts));
  if (format === 'html') return text.replaceAll('##[', '##&#91;').replace(/^( *:):/gm, '$1&#58;');
  return text.replace(/^(?: *::\w|.*##\[).*/gm, visible);
}
