import type { Range } from '../../../base/problem.js';
import type { Lines } from '../lines.js';
import type { CellArea, TableFault, TableLayout } from './layout.js';

export const SIMPLE_TOP = /^=+ +=[ =]*$/;
const BORDER = /^=[ =]*$/;
const UNDERLINE = /^(?:=[ =]*|-[ -]*)$/;

/** Some lines of the table, and the underline that joins their columns, if there is one. */
interface Row {
  top: number;
  bottom: number;
  underline?: string;
  isSkipped?: boolean;
}

/** A simple table may hold blank lines. It ends at its third border, or at one before a gap. */
export function findSimpleEnd(lines: Lines, at: number, to: number): number {
  let borders = 1;
  for (let index = at + 1; index < to; index += 1) {
    if (lines.indent(index) > 0 || !BORDER.test(lines.content(index))) continue;
    borders += 1;
    if (borders === 3 || lines.isBlank(index + 1)) return index + 1;
  }
  return to;
}

export function findColumns(border: string): Range[] {
  return [...border.matchAll(/[=-]+/g)].map((run) => ({
    start: run.index,
    end: run.index + run[0].length,
  }));
}

export function layOutSimple(drawn: readonly string[]): TableLayout | TableFault {
  const [top = ''] = drawn;
  const last = drawn.length - 1;
  if (last === 0 || !BORDER.test(drawn[last] ?? '')) {
    return { line: 0, message: 'this table has no bottom border; add one, and then a blank line' };
  }
  const columns = findColumns(top);
  const layout: TableLayout = { rows: [], headRows: 0 };
  for (const row of splitRows(drawn, columns[0]?.end ?? 0)) {
    const cells = splitCells(row, columns);
    if (!cells) {
      const message = "this border does not match the table's columns; line it up with the top one";
      return { line: row.bottom, message };
    }
    const line = findTextInMargin(drawn, cells);
    if (line !== undefined) {
      return { line, message: 'this text runs between two columns; widen the column, or move it' };
    }
    layout.rows.push(cells.map((cell) => ({ ...cell, right: cell.nextLeft })));
    if (row.bottom < last && row.underline?.startsWith('=')) layout.headRows = layout.rows.length;
  }
  return layout;
}

/** A line with nothing in its first column continues the row above it. */
function splitRows(drawn: readonly string[], firstColumnEnd: number): Row[] {
  const rows: Row[] = [];
  let top: number | undefined;
  drawn.forEach((line, index) => {
    if (index === 0 || line === '') return;
    if (UNDERLINE.test(line)) {
      rows.push({ top: top ?? index, bottom: index, underline: line });
      top = undefined;
    } else if (line.slice(0, firstColumnEnd).trim() !== '') {
      if (top !== undefined) rows.push({ top, bottom: index });
      top = index;
    } else if (top === undefined) {
      rows.push({ top: index, bottom: index + 1, isSkipped: true });
    }
  });
  return rows;
}

/** The margin runs from `right` to `nextLeft`. The last column has none: its text may run on. */
type SimpleCell = CellArea & { nextLeft: number };

function splitCells(row: Row, columns: readonly Range[]): SimpleCell[] | undefined {
  if (row.isSkipped) {
    const whole = { left: 0, right: Infinity, nextLeft: Infinity };
    return [{ ...row, ...whole, columnSpan: columns.length, rowSpan: 1 }];
  }
  const spans = row.underline === undefined ? columns : findColumns(row.underline);
  const cells: SimpleCell[] = [];
  let next = 0;
  for (const [index, { start, end }] of spans.entries()) {
    const first = next;
    while ((columns[next]?.end ?? Infinity) <= end) next += 1;
    if (columns[first]?.start !== start || columns[next - 1]?.end !== end) return undefined;
    const nextLeft = spans[index + 1]?.start ?? Infinity;
    cells.push({
      top: row.top,
      bottom: row.bottom,
      left: start,
      right: nextLeft === Infinity ? Infinity : end,
      nextLeft,
      columnSpan: next - first,
      rowSpan: 1,
    });
  }
  return next === columns.length ? cells : undefined;
}

function findTextInMargin(drawn: readonly string[], cells: SimpleCell[]): number | undefined {
  for (const { top, bottom, right, nextLeft } of cells) {
    for (let line = top; line < bottom; line += 1) {
      if (drawn[line]?.slice(right, nextLeft).trim()) return line;
    }
  }
  return undefined;
}
