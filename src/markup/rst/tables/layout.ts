import { displayWidth } from '../../width.js';
import type { Lines } from '../lines.js';

/** A line with one character for each column that it takes. */
export interface DrawnLine {
  columns: string;
  /** Where each column starts in the line's content. Absent for ASCII without indentation. */
  offsets?: number[];
}

/** A cell's text: its lines and columns, counted in the table, without the ends. */
export interface CellArea {
  top: number;
  bottom: number;
  left: number;
  right: number;
  columnSpan: number;
  rowSpan: number;
  /** docutils skips a line that continues no row and has nothing in its first column. */
  isSkipped?: boolean;
}

export interface TableLayout {
  rows: CellArea[][];
  headRows: number;
}

/** `line` counts from the table's top border. */
export interface TableFault {
  line: number;
  message: string;
}

/** To docutils a combining accent takes a column in a grid table, and none in a simple one. */
export function drawLine(lines: Lines, index: number, leastWidth: 0 | 1): DrawnLine {
  const content = lines.content(index);
  const indent = lines.indent(index);
  if (indent === 0 && /^[ -~]*$/.test(content)) return { columns: content };
  let columns = ' '.repeat(indent);
  const offsets = new Array<number>(indent).fill(0);
  let offset = 0;
  for (const character of content) {
    const width = Math.max(leastWidth, displayWidth(character));
    const shown = /\s/.test(character) ? ' ' : character <= '~' ? character : 'x';
    columns += shown.repeat(width);
    if (width > 0) offsets.push(offset);
    offset += character.length;
    if (width > 1) offsets.push(offset);
  }
  return { columns, offsets };
}
