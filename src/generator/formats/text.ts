import { rstDocumentSyntax } from '../existing/rst-syntax.js';
import { adornTitle } from '../writers/rst-writer.js';
import { textWriter } from '../writers/text-writer.js';
import type { TextFormat } from './format.js';

export const plainTextFormat: TextFormat<'txt'> = {
  kind: 'text',
  name: 'txt',
  // Scripts save Markdown as notes.txt, so a file's name never asks for this format.
  extensions: [],
  writer: textWriter,
  chooseChangelogWriter: () => textWriter,
  syntax: {
    ...rstDocumentSyntax,
    writeHeading: (_writer, { text }, style) => adornTitle(text, style),
    writeComment: (words) => `[${words}]`,
  },
};
