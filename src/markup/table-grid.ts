import type { Block, Table } from './text-tree.js';

/**
 * The rows for a markup whose cells cannot span. A cell's content stands in its first place, and
 * the other places are empty. A row may be shorter than the first.
 */
export function withoutSpans({ rows }: Table): Block[][][] {
  // For each column, the first row in which it is free again.
  const freeFrom: number[] = [];
  return rows.map((cells, row) => {
    const places: Block[][] = [];
    for (const { blocks, columnSpan, rowSpan } of cells) {
      while ((freeFrom[places.length] ?? 0) > row) places.push([]);
      for (let part = 0; part < columnSpan; part += 1) {
        freeFrom[places.length] = row + rowSpan;
        places.push(part === 0 ? blocks : []);
      }
    }
    return places;
  });
}
