import { prefixLines } from '../../markup/block-layout.js';
import { escapeRst } from '../../markup/rst/write-inline.js';
import { displayWidth } from '../../markup/width.js';
import type { Writer } from './writer.js';

export const TITLE_STYLES = ['==', '=', '-', '~', '^', '"'];

/** `style` is the underline's character, twice for a line above too. */
export function adornTitle(title: string, style: string): string {
  const line = style.charAt(0).repeat(displayWidth(title));
  return style.length > 1 ? `${line}\n${title}\n${line}` : `${title}\n${line}`;
}

/** In the document's title, antsibull-changelog escapes these even where they are harmless. */
function escapeTitle(text: string): string {
  return escapeRst(text).replace(/\\.|[<>_*`]/g, (found) =>
    found.length === 1 ? `\\${found}` : found,
  );
}

export const rstWriter: Writer = {
  bullet: '-',
  escape: escapeRst,
  markup: (rst) => rst,
  slug: (text) => text,
  heading({ text, level }) {
    const title = level === 0 ? escapeTitle(text) : escapeRst(text);
    return adornTitle(title, TITLE_STYLES[level] ?? '"');
  },
  contents(_headings, { title, depth }) {
    const head =
      title === undefined ? '.. contents::\n  :local:' : `.. contents:: ${escapeRst(title)}`;
    return depth === undefined ? head : `${head}\n  :depth: ${depth}`;
  },
  table(rows) {
    const cell = (text: string, column: number): string =>
      prefixLines(text, column === 0 ? '   * - ' : '     - ');
    return `.. list-table::\n   :header-rows: 1\n\n${rows.flatMap((row) => row.map(cell)).join('\n')}`;
  },
  warning: (text) => `.. warning::\n\n   ${escapeRst(text)}`,
};
