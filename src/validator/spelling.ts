/** No series of edits leads through a cell outside the table. */
function getCost(row: readonly number[], column: number): number {
  return row[column] ?? Infinity;
}

/**
 * Insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
 */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row += 1) {
    const current = [row];
    for (let column = 1; column <= b.length; column += 1) {
      const isSwap =
        row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        getCost(above, column) + 1,
        getCost(current, column - 1) + 1,
        getCost(above, column - 1) + Number(a[row - 1] !== b[column - 1]),
        isSwap ? getCost(twoAbove, column - 2) + 1 : Infinity,
      );
    }
    twoAbove = above;
    above = current;
  }
  return getCost(above, b.length);
}

/** Lower case, with `_` between the words. */
export function normalized(name: string): string {
  return name
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean)
    .join('_');
}

/**
 * Whether `a` cannot become `b` in that many edits, judged by their letters alone. It spares most
 * of the real work.
 */
function isFarApart(a: string, b: string, edits: number): boolean {
  if (Math.abs(a.length - b.length) > edits) return true;
  let missing = 0;
  for (let at = 0; at < a.length && missing <= edits; at += 1) {
    const near = b.indexOf(a.charAt(at), at - edits);
    if (near < 0 || near > at + edits) missing += 1;
  }
  return missing > edits;
}

function usualTolerance(length: number): number {
  if (length < 4) return 0;
  if (length < 7) return 1;
  return length < 12 ? 2 : 3;
}

/**
 * The one candidate that `name` most likely misspells. Case and separators do not count as
 * mistakes.
 */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  tolerance = usualTolerance(name.length),
): string | undefined {
  const word = normalized(name);
  let best: string[] = [];
  let least = tolerance;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > least + 1) continue;
    const other = /^[a-z][a-z\d_]*$/.test(candidate) ? candidate : normalized(candidate);
    const distance = isFarApart(word, other, least) ? Infinity : editDistance(word, other);
    if (distance < least) {
      best = [];
      least = distance;
    }
    if (distance === least) best.push(candidate);
  }
  return best.length === 1 ? best[0] : undefined;
}
