import { markdownDocumentSyntax } from '../existing/markdown-syntax.js';
import { cleanWriter } from '../writers/clean-writer.js';
import { compatibleWriter } from '../writers/compatible-writer.js';
import { formattedWriter } from '../writers/formatted-writer.js';
import type { TextFormat } from './format.js';

export const markdownFormat: TextFormat<'md'> = {
  kind: 'text',
  name: 'md',
  extensions: ['.md'],
  writer: cleanWriter,
  chooseChangelogWriter: ({ isClean, isFormatted, hasAnchors }) =>
    isFormatted ? formattedWriter : isClean ? cleanWriter : compatibleWriter(hasAnchors),
  syntax: markdownDocumentSyntax,
};
