import type { Lines } from '../lines.js';
import type { CellArea, TableFault, TableLayout } from './layout.js';

export const GRID_BORDER = /^\+-[-+]+-\+$/;
const HEAD_BORDER = /^\+=[=+]+=\+$/;
/**
 * A sound table has each character looked at a few times. A maze of corners must not take longer.
 */
const STEPS_PER_CHARACTER = 32;

/** The lines and columns of a cell's borders. */
interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Text that touches the bottom border is no part of the table. */
export function findGridEnd(lines: Lines, at: number, to: number): number {
  let end = at + 1;
  for (; end < to && !lines.isBlank(end); end += 1) {
    if (GRID_BORDER.test(lines.content(end - 1)) && !/^[+|]/.test(lines.content(end))) break;
  }
  return end;
}

export function layOutGrid(drawn: readonly string[]): TableLayout | TableFault {
  const fault = findOutlineFault(drawn);
  if (fault) return fault;
  const headBorder = drawn.findIndex((line) => HEAD_BORDER.test(line));
  const grid = drawn.map((line, index) =>
    index === headBorder ? line.replaceAll('=', '-') : line,
  );
  const boxes = new Tracer(grid).traceAll();
  return Array.isArray(boxes) ? arrange(grid, boxes, headBorder) : boxes;
}

function findOutlineFault(drawn: readonly string[]): TableFault | undefined {
  const last = drawn.length - 1;
  if (!GRID_BORDER.test(drawn[last] ?? '')) {
    return { line: 0, message: 'this table has no bottom border; add one, and then a blank line' };
  }
  const width = drawn[0]?.length;
  const ragged = drawn.findIndex((line) => line.length !== width || !/^[+|].*[+|]$/.test(line));
  if (ragged >= 0) {
    const message = "this line does not meet the table's edges; line it up with the top border";
    return { line: ragged, message };
  }
  const [, secondHead] = drawn.flatMap((line, index) => (HEAD_BORDER.test(line) ? [index] : []));
  if (secondHead === undefined) return undefined;
  return {
    line: secondHead,
    message: 'a table may have only one border of "="; draw this one with "-"',
  };
}

/** Finds the cells from the top left on. Each shows where its neighbours may start. */
class Tracer {
  private readonly width: number;
  private stepsLeft: number;

  constructor(private readonly grid: readonly string[]) {
    this.width = grid[0]?.length ?? 0;
    this.stepsLeft = STEPS_PER_CHARACTER * this.width * grid.length;
  }

  traceAll(): Box[] | TableFault {
    const { width } = this;
    const last = this.grid.length - 1;
    const boxes: Box[] = [];
    const corners = new Set([0]);
    // For each column, the line down to which cells cover it.
    const covered = new Array<number>(width - 1).fill(0);
    for (let top = 0; top < last; top += 1) {
      for (let left = 0; left < width - 1; left += 1) {
        if (covered[left] !== top || !corners.has(top * width + left)) continue;
        const box = this.trace(top, left);
        if (!box || covered.slice(left, box.right).some((line) => line !== top)) continue;
        covered.fill(box.bottom, left, box.right);
        corners.add(top * width + box.right).add(box.bottom * width + left);
        boxes.push(box);
      }
      if (covered.includes(top)) {
        const message = 'a cell of this table is not closed; line up its "|" and "+" marks';
        return { line: top + 1, message };
      }
    }
    return boxes;
  }

  private trace(top: number, left: number): Box | undefined {
    for (let right = left + 1; this.isOneOf('+-', top, right); right += 1) {
      if (!this.isOneOf('+', top, right)) continue;
      for (let bottom = top + 1; this.isOneOf('+|', bottom, right); bottom += 1) {
        const box = { top, left, bottom, right };
        if (this.isOneOf('+', bottom, right) && this.isClosed(box)) return box;
      }
    }
    return undefined;
  }

  private isClosed({ top, left, bottom, right }: Box): boolean {
    for (let column = right - 1; column > left; column -= 1) {
      if (!this.isOneOf('+-', bottom, column)) return false;
    }
    for (let line = bottom - 1; line > top; line -= 1) {
      if (!this.isOneOf('+|', line, left)) return false;
    }
    return this.isOneOf('+', bottom, left);
  }

  private isOneOf(marks: string, line: number, column: number): boolean {
    this.stepsLeft -= 1;
    return this.stepsLeft > 0 && marks.includes(this.grid[line]?.[column] ?? ' ');
  }
}

function rankEdges(edges: number[]): (edge: number) => number {
  const sorted = [...new Set(edges)].sort((a, b) => a - b);
  const ranks = new Map(sorted.map((edge, rank) => [edge, rank]));
  return (edge) => ranks.get(edge) ?? 0;
}

/** Every `+` on a cell's border parts two rows or columns, even where no line starts from it. */
function findEdges(
  grid: readonly string[],
  boxes: readonly Box[],
): Record<'rows' | 'columns', number[]> {
  const rows: number[] = [];
  const columns: number[] = [];
  for (const { top, left, bottom, right } of boxes) {
    for (let line = top; line <= bottom; line += 1) {
      if (grid[line]?.[left] === '+' || grid[line]?.[right] === '+') rows.push(line);
    }
    for (let column = left; column <= right; column += 1) {
      if (grid[top]?.[column] === '+' || grid[bottom]?.[column] === '+') columns.push(column);
    }
  }
  return { rows, columns };
}

function arrange(grid: readonly string[], boxes: readonly Box[], headBorder: number): TableLayout {
  const edges = findEdges(grid, boxes);
  const rowAt = rankEdges(edges.rows);
  const columnAt = rankEdges(edges.columns);
  const rows: CellArea[][] = [];
  for (const { top, left, bottom, right } of boxes) {
    while (rows.length < rowAt(bottom)) rows.push([]);
    rows[rowAt(top)]?.push({
      top: top + 1,
      bottom,
      left: left + 1,
      right,
      columnSpan: columnAt(right) - columnAt(left),
      rowSpan: rowAt(bottom) - rowAt(top),
    });
  }
  return { rows, headRows: rowAt(headBorder) };
}
