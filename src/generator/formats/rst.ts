import { rstDocumentSyntax } from '../existing/rst-syntax.js';
import { rstWriter } from '../writers/rst-writer.js';
import type { TextFormat } from './format.js';

export const rstFormat: TextFormat<'rst'> = {
  kind: 'text',
  name: 'rst',
  extensions: ['.rst'],
  writer: rstWriter,
  chooseChangelogWriter: () => rstWriter,
  syntax: rstDocumentSyntax,
};
