import { markItems, prefixLines } from '../../markup/block-layout.js';
import { parseRst } from '../../markup/rst/parse-rst.js';
import { type Block, type Inline, inlineText } from '../../markup/text-tree.js';
import { displayWidth } from '../../markup/width.js';
import { adornTitle } from './rst-writer.js';
import type { Writer } from './writer.js';

const UNDERLINES = ['==', '=', '-', '~', '^', '"'];
const INDENT = '    ';

function writeInlines(inlines: readonly Inline[]): string {
  return inlines.map(writeInline).join('');
}

function writeInline(inline: Inline): string {
  if (!('children' in inline)) return inlineText([inline]);
  const label = writeInlines(inline.children);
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
    case 'comment':
      return '';
  }
}

function writeBlocks(blocks: readonly Block[]): string {
  return blocks.map(writeBlock).filter(Boolean).join('\n\n');
}

function markup(rst: string): string {
  return writeBlocks(parseRst(rst).blocks);
}

function alignColumns(rows: string[][]): string {
  const widths: number[] = [];
  for (const [column, cell] of rows.flatMap((row) => [...row.entries()])) {
    widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell));
  }
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat((widths[column] ?? 0) - displayWidth(cell));
  const [head = [], ...body] = rows;
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => row.map(pad).join('  ').trimEnd())
    .join('\n');
}

/** Text without markup. A link's address follows its label, and there is no table of contents. */
export const textWriter: Writer = {
  bullet: '-',
  escape: (text) => text,
  markup,
  slug: (text) => text,
  heading: ({ text, level }) => adornTitle(text, UNDERLINES[level] ?? '"'),
  contents: () => '',
  table: (rows) =>
    alignColumns(rows.map((row) => row.map((cell) => markup(cell).replace(/\s+/g, ' ')))),
  warning: (text) => `Warning: ${text}`,
};
