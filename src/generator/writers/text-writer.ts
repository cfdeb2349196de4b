import { markItems, prefixLines, spellOutLabels } from '../../markup/block-layout.js';
import { parseSphinx } from '../../markup/rst/parse-rst.js';
import { withoutSpans } from '../../markup/table-grid.js';
import type { Block, Inline } from '../../markup/text-tree.js';
import { displayWidth } from '../../markup/width.js';
import { adornTitle, TITLE_STYLES } from './rst-writer.js';
import type { Writer } from './writer.js';

const INDENT = '    ';
/** One long cell does not widen all its column. */
const MAX_PADDING = 60;

function writeInlines(inlines: readonly Inline[]): string {
  return inlines.map(writeInline).join('');
}

function writeInline(inline: Inline): string {
  if (inline.kind === 'image') return `${inline.text} <${inline.url}>`.trimStart();
  if (!('children' in inline)) return inline.text;
  const label = writeInlines(inline.children);
  // Run together, 10 and a raised 3 would read as 103.
  if (inline.kind === 'superscript') return `^${label}`;
  if (inline.kind === 'subscript') return `_${label}`;
  if (inline.kind !== 'link' || inline.form !== 'labelled' || label === inline.url) return label;
  return `${label} <${inline.url}>`;
}

function writeBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
    case 'heading':
      return writeInlines(block.inlines);
    case 'list':
      return markItems(block, block.items.map(writeBlocks)).join('\n');
    case 'definitions':
      return block.items
        .map(
          ({ term, blocks }) =>
            `${writeInlines(term)}\n${prefixLines(writeBlocks(blocks), INDENT)}`,
        )
        .join('\n');
    case 'lines':
      return block.lines.map(writeInlines).join('\n');
    case 'quote':
      return prefixLines(writeBlocks(block.blocks), INDENT);
    case 'note':
      return `${block.title}:\n${prefixLines(writeBlocks(block.blocks), INDENT)}`;
    case 'code':
      return prefixLines(block.text, INDENT);
    case 'rule':
      return '* * *';
    case 'table':
      return alignColumns(
        withoutSpans(block).map((row) => row.map(writeBlocks)),
        block.headRows,
      );
    case 'anchor':
    case 'comment':
      return '';
  }
}

function writeBlocks(blocks: readonly Block[]): string {
  return blocks.flatMap(spellOutLabels).map(writeBlock).filter(Boolean).join('\n\n');
}

function markup(rst: string): string {
  return writeBlocks(parseSphinx(rst).blocks);
}

function alignColumns(cells: string[][], headRows: number): string {
  const rows = cells.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  const widths: number[] = [];
  for (const [column, cell] of rows.flatMap((row) => [...row.entries()])) {
    widths[column] = Math.max(widths[column] ?? 0, Math.min(MAX_PADDING, displayWidth(cell)));
  }
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - displayWidth(cell)));
  const underline = headRows > 0 ? [widths.map((width) => '-'.repeat(width))] : [];
  return [...rows.slice(0, headRows), ...underline, ...rows.slice(headRows)]
    .map((row) => row.map(pad).join('  ').trimEnd())
    .join('\n');
}

/** Text without markup. A link's address follows its label, and there is no table of contents. */
export const textWriter: Writer = {
  bullet: '-',
  escape: (text) => text,
  markup,
  slug: (text) => text,
  heading: ({ text, level }) => adornTitle(text, TITLE_STYLES[level] ?? '"'),
  contents: () => '',
  table: (rows) =>
    alignColumns(
      rows.map((row) => row.map(markup)),
      1,
    ),
  warning: (text) => `Warning: ${text}`,
};
