import { spellOutLabels } from '../block-layout.js';
import { flatten, onOneLine, type Span, tidy } from '../spans.js';
import { withoutSpans } from '../table-grid.js';
import type { Block, Table } from '../text-tree.js';
import { displayWidth } from '../width.js';
import { writeCleanSpans } from './write-clean-inline.js';

const GAP: Span = { kind: 'text', text: ' ' };

/** A GFM table has exactly one head row, so a table without one gets an empty one. */
export function writeCleanTable(table: Table, isFormatted: boolean): string {
  const rows = withoutSpans(table).map((row) => row.map((cell) => writeCell(cell, isFormatted)));
  const [first] = rows;
  if (!first) return '';
  const head = table.headRows > 0 ? [] : [first.map(() => '')];
  const lines = [...head, ...rows];
  lines.splice(1, 0, Array<string>(first.length).fill('---'));
  return (isFormatted ? padColumns(lines) : lines)
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** The second row is the one of dashes. */
function padColumns(rows: string[][]): string[][] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, displayWidth(row[column] ?? '')), 0),
  );
  return rows.map((row, index) =>
    row.map(
      (cell, column) =>
        cell + (index === 1 ? '-' : ' ').repeat((widths[column] ?? 0) - displayWidth(cell)),
    ),
  );
}

function writeCell(blocks: readonly Block[], isFormatted: boolean): string {
  // In code, nothing keeps a bar behind a backslash from ending the cell.
  const spans = onOneLine(tidy(joinBlocks(blocks))).map((span): Span =>
    span.kind === 'literal' && span.text.includes('\\|') ? { ...span, kind: 'text' } : span,
  );
  return writeCleanSpans(spans, { isPart: true, isFormatted }).replaceAll('|', '\\|');
}

/** A cell holds one line, so its blocks run together. */
function joinBlocks(blocks: readonly Block[]): Span[] {
  return blocks.flatMap(spellOutLabels).flatMap((block) => [...toSpans(block), GAP]);
}

function toSpans(block: Block): Span[] {
  switch (block.kind) {
    case 'paragraph':
    case 'heading':
      return flatten(block.inlines);
    case 'list':
      return block.items.flatMap((item, index): Span[] => {
        const marker = block.firstNumber === undefined ? '•' : `${block.firstNumber + index}.`;
        return [{ kind: 'text', text: `${marker} ` }, ...joinBlocks(item)];
      });
    case 'definitions':
      return block.items.flatMap((item) => [
        ...flatten(item.term),
        GAP,
        ...joinBlocks(item.blocks),
      ]);
    case 'lines':
      return block.lines.flatMap((line) => [...flatten(line), GAP]);
    case 'quote':
      return joinBlocks(block.blocks);
    case 'note':
      return [{ kind: 'strong', text: block.title }, GAP, ...joinBlocks(block.blocks)];
    case 'code':
      return [{ kind: 'literal', text: block.text }];
    case 'table':
      return block.rows.flat().flatMap((cell) => joinBlocks(cell.blocks));
    case 'anchor':
    case 'comment':
    case 'rule':
      return [];
  }
}
