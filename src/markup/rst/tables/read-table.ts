import { type Cell, makeText, type Table } from '../../text-tree.js';
import type { Context } from '../context.js';
import { reportUnsafe } from '../directives.js';
import type { Reader } from '../paragraphs.js';
import { readBlocks } from '../read-blocks.js';
import { findGridEnd, GRID_BORDER, layOutGrid } from './grid.js';
import { type CellArea, drawLine, type DrawnLine } from './layout.js';
import { findColumns, findSimpleEnd, layOutSimple, SIMPLE_TOP } from './simple.js';

/** Lines times columns. Short lines under a wide border would otherwise make a square of cells. */
const MOST_CELLS = 100_000;

/** A table that cannot be read keeps its layout, as code. */
export const readTable: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const isGrid = GRID_BORDER.test(lines.content(at));
  if (!isGrid && !SIMPLE_TOP.test(lines.content(at))) return at;
  const end = isGrid ? findGridEnd(lines, at, to) : findSimpleEnd(lines, at, to);
  const table = parseTable(context, at, end, isGrid);
  if (!table) reportUnsafe(context, at, end);
  blocks.push(table ?? { kind: 'code', language: '', text: lines.verbatim(at, end) });
  if (end < to && !lines.isBlank(end)) {
    const message = 'this line touches the table above it; put a blank line before it';
    context.report('malformed-block', lines.range(end), message);
  }
  return end;
};

function parseTable(context: Context, at: number, end: number, isGrid: boolean): Table | undefined {
  const { lines } = context;
  const drawn = Array.from({ length: end - at }, (_, line) =>
    drawLine(lines, at + line, isGrid ? 1 : 0),
  );
  const texts = drawn.map(({ columns }) => columns);
  // Laying out a grid takes linear time, but a simple table must be counted first.
  if (!isGrid && !claimCells(context, at, drawn.length * findColumns(lines.content(at)).length)) {
    return undefined;
  }
  const layout = isGrid ? layOutGrid(texts) : layOutSimple(texts);
  if ('message' in layout) {
    context.report('malformed-block', lines.range(at + layout.line), layout.message);
    return undefined;
  }
  const [firstRow] = layout.rows;
  if (!firstRow) return undefined;
  const columnCount = firstRow.reduce((sum, area) => sum + area.columnSpan, 0);
  if (isGrid && !claimCells(context, at, drawn.length * columnCount)) return undefined;
  const rows = layout.rows.map((row) => row.map((area) => readCell(context, at, drawn, area)));
  return { kind: 'table', rows, headRows: layout.headRows };
}

function claimCells(context: Context, at: number, count: number): boolean {
  context.tableCells += count;
  if (context.tableCells <= MOST_CELLS) return true;
  const message = `the tables of an entry may have at most ${MOST_CELLS} cells; split it`;
  context.report('too-complex', context.lines.range(at), message);
  return false;
}

function readCell(context: Context, at: number, drawn: DrawnLine[], area: CellArea): Cell {
  const { lines } = context;
  const { top, bottom, left, right, columnSpan, rowSpan } = area;
  if (area.isSkipped) {
    const message = 'RST skips a row whose first cell is empty; put ".." in that cell';
    context.caution('hidden-text', lines.range(at + top), message);
    const words = makeText(lines.range(at + top), lines.content(at + top));
    return { blocks: [{ kind: 'paragraph', inlines: [words] }], columnSpan, rowSpan };
  }
  const pieces = drawn.slice(top, bottom).map(({ columns, offsets }, line) => {
    const offsetOf = (column: number): number => (offsets ? (offsets[column] ?? Infinity) : column);
    const indent = Math.max(0, columns.slice(left, right).search(/\S/));
    return { index: at + top + line, start: offsetOf(left + indent), end: offsetOf(right), indent };
  });
  const from = lines.appendPieces(pieces);
  const to = lines.dedent(from, from + pieces.length, undefined, 0);
  return { blocks: readBlocks(context, from, to), columnSpan, rowSpan };
}
