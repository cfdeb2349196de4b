import type { Range } from '../../base/problem.js';
import { isSpace } from '../characters.js';

/**
 * Finds tokens in the source. marked gives no offsets, and its raw text lacks the indentation and
 * `>` of the blocks around it; but all other characters come in the order of the source.
 */
export class Cursor {
  private offset = 0;

  constructor(private readonly source: string) {}

  /** Moves past `raw`, and returns where it stood. */
  take(raw: string): Range {
    let start = isSpace(raw.charAt(0)) ? this.offset : undefined;
    for (const character of raw.replace(/\s+/g, '')) {
      const found = this.source.indexOf(character, this.offset);
      if (found < 0) break;
      start ??= found;
      this.offset = found + character.length;
    }
    if (isSpace(raw.slice(-1))) {
      while (isSpace(this.source.charAt(this.offset))) this.offset += 1;
    }
    return { start: start ?? this.offset, end: this.offset };
  }

  /** Reads what `raw` holds behind its opening mark, then moves past all of it. */
  within<Result>(raw: string, openerLength: number, read: (range: Range) => Result): Result {
    const range = this.take(raw);
    this.offset = Math.min(range.start + openerLength, range.end);
    const result = read(range);
    this.offset = range.end;
    return result;
  }
}
