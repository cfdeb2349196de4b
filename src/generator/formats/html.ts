import { escapeHtml, htmlWriter } from '../writers/html-writer.js';
import type { PageFormat } from './format.js';

export const htmlFormat: PageFormat<'html'> = {
  kind: 'page',
  name: 'html',
  extensions: ['.html', '.htm'],
  createWriter: htmlWriter,
  escape: escapeHtml,
};
