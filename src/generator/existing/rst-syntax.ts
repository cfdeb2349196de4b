import { isAdornment } from '../../markup/rst/paragraphs.js';
import { escapeRst } from '../../markup/rst/write-inline.js';
import { adornTitle } from '../writers/rst-writer.js';
import { type DocumentSyntax, type FoundHeading, splitLines } from './syntax.js';

export const SPARE_STYLES = [...'=-~^"\'+*#:._`'];
/** docutils takes a short underline with a complaint, so people leave them in. */
const SHORTEST_UNDERLINE = 3;

/** A style is its character, twice if it has a line above too. */
function findRstHeadings(text: string): FoundHeading[] {
  const lines = splitLines(text);
  const styles: string[] = [];
  const headings: FoundHeading[] = [];
  for (const [index, underline] of lines.entries()) {
    const title = lines[index - 1];
    if (!title?.text || !isAdornment(underline.text) || isAdornment(title.text)) continue;
    if (underline.text.length < Math.min(SHORTEST_UNDERLINE, title.text.length)) continue;
    const above = lines[index - 2];
    const isOverlined =
      above?.text === underline.text && above.start >= (headings.at(-1)?.end ?? 0);
    if (!isOverlined && /^\s/.test(title.text)) continue;
    const style = underline.text.charAt(0).repeat(isOverlined ? 2 : 1);
    if (!styles.includes(style)) styles.push(style);
    const start = isOverlined ? above.start : title.start;
    headings.push({
      start,
      end: underline.end,
      text: title.text.trim(),
      level: styles.indexOf(style),
      style,
    });
  }
  return headings;
}

export const rstDocumentSyntax: DocumentSyntax = {
  findHeadings: findRstHeadings,
  // A style's level is the order of its first use, so new headings must keep to the file's order.
  listStyles(headings, model) {
    const used = [...new Set(headings.map(({ style }) => style))];
    return [...new Set([...used, ...SPARE_STYLES])].slice(model?.level ?? Math.min(1, used.length));
  },
  writeHeading: (_writer, { text }, style) => adornTitle(escapeRst(text), style),
  writeComment: (words) => `.. ${words}`,
  anchorLine: /^\.\. _[^:]+:$/,
};
