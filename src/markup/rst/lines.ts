import type { Range } from '../../base/problem.js';
import { isSpace } from '../characters.js';

/** The range leaves out the indentation and trailing space, so a blank line's is empty. */
interface Line extends Range {
  /**
   * Counted from the edge of the block being read. Entering a block lowers it in place, which saves
   * copying lines.
   */
  indent: number;
}

/** A part of the content of line `index`. */
export interface LineFragment extends Line {
  index: number;
}

/** Some lines joined into one text. */
export interface JoinedLines {
  text: string;
  /** The source range of a part of the text. */
  locate(start: number, end: number): Range;
}

const TAB_WIDTH = 8;
// eslint-disable-next-line no-control-regex -- docutils ends a line at each of these separators
const IRREGULAR_SPACE = /[\t\v\f\r\x1c-\x1e\x85\u2028\u2029]/;
const BLANK: Line = { start: 0, end: 0, indent: 0 };

/** A source as RST sees it: in lines, with tabs expanded. */
export class Lines {
  private readonly text: string;
  private readonly lines: Line[] = [];
  /** The source offset of each character of the text, where the two differ. */
  private readonly origins: number[] | undefined;

  constructor(source: string) {
    this.origins = IRREGULAR_SPACE.test(source) ? [] : undefined;
    const text = (this.text = this.origins ? regularize(source, this.origins) : source);
    for (let edge = 0; edge < text.length;) {
      const lineBreak = text.indexOf('\n', edge);
      const limit = lineBreak < 0 ? text.length : lineBreak;
      let end = limit;
      while (end > edge && isSpace(text.charAt(end - 1))) end -= 1;
      let start = edge;
      while (start < end && text[start] === ' ') start += 1;
      this.lines.push(start === end ? BLANK : { start, end, indent: start - edge });
      edge = limit + 1;
    }
  }

  get count(): number {
    return this.lines.length;
  }

  isBlank(index: number): boolean {
    return (this.lines[index] ?? BLANK) === BLANK;
  }

  indent(index: number): number {
    return this.line(index).indent;
  }

  content(index: number): string {
    const line = this.line(index);
    return this.text.slice(line.start, line.end);
  }

  range(index: number): Range {
    const line = this.line(index);
    return { start: this.origin(line.start), end: this.origin(line.end) };
  }

  nextFilled(from: number, to: number): number {
    let index = from;
    while (index < to && this.isBlank(index)) index += 1;
    return index;
  }

  nextBlank(from: number, to: number): number {
    let index = from;
    while (index < to && !this.isBlank(index)) index += 1;
    return index;
  }

  /**
   * Moves the indented lines at `from` to the left edge, and returns the index after the last that
   * is not blank.
   */
  dedent(from: number, to: number, knownIndent?: number, leastIndent = 1): number {
    let end = from;
    let least = Infinity;
    for (let index = from; index < to; index += 1) {
      if (this.isBlank(index)) continue;
      if (this.indent(index) < (knownIndent ?? leastIndent)) break;
      least = Math.min(least, this.indent(index));
      end = index + 1;
    }
    for (let index = from; index < end; index += 1) {
      if (!this.isBlank(index)) this.line(index).indent -= knownIndent ?? least;
    }
    return end;
  }

  /**
   * Adds parts of lines as lines of their own, behind the text's end, so that a table's cell is
   * read like any block and keeps its place in the source. Returns the index of the first.
   */
  appendPieces(pieces: readonly LineFragment[]): number {
    const first = this.lines.push(BLANK);
    for (const { index, start, end, indent } of pieces) {
      const { length } = this.content(index).slice(start, end).trimEnd();
      const edge = this.line(index).start + start;
      this.lines.push(length === 0 ? BLANK : { start: edge, end: edge + length, indent });
    }
    return first;
  }

  /** Removes the marker that opens a line. */
  dropMarker(index: number, length: number): void {
    const { start, end } = this.line(index);
    this.lines[index] = start + length >= end ? BLANK : { start: start + length, end, indent: 0 };
  }

  /** The lines with their indentation, less the blank ones at either end. */
  verbatim(from: number, to: number): string {
    const kept: string[] = [];
    for (let index = this.nextFilled(from, to); index < to; index += 1) {
      kept.push(' '.repeat(this.indent(index)) + this.content(index));
    }
    return kept.join('\n').trimEnd();
  }

  /** Joins lines that are not blank, without their indentation. */
  passage(from: number, to: number): JoinedLines {
    // From `offset` in the passage on, its characters are those from `start` on in the text.
    const first = { offset: 0, start: this.line(from).start };
    const anchors = [first];
    let text = this.content(from);
    for (let index = from + 1; index < to; index += 1) {
      anchors.push({ offset: text.length + 1, start: this.line(index).start });
      text += `\n${this.content(index)}`;
    }
    const offsetOf = (offset: number): number => {
      let found = first;
      for (let low = 0, high = anchors.length - 1; low < high;) {
        const middle = (low + high + 1) >> 1;
        const anchor = anchors[middle];
        if (anchor && anchor.offset <= offset) {
          low = middle;
          found = anchor;
        } else {
          high = middle - 1;
        }
      }
      return this.origin(found.start + offset - found.offset);
    };
    return { text, locate: (start, end) => ({ start: offsetOf(start), end: offsetOf(end) }) };
  }

  private line(index: number): Line {
    const line = this.lines[index];
    if (!line) throw new RangeError(`the text has no line ${index}`);
    return line;
  }

  private origin(offset: number): number {
    return this.origins?.[offset] ?? offset;
  }
}

function regularize(source: string, origins: number[]): string {
  const pieces: string[] = [];
  let column = 0;
  for (let offset = 0; offset < source.length; offset += 1) {
    let piece = source.charAt(offset);
    if (piece === '\n' && source[offset - 1] === '\r') continue;
    if (piece === '\t') piece = ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH));
    else if (piece === '\v' || piece === '\f') piece = ' ';
    else if (IRREGULAR_SPACE.test(piece)) piece = '\n';
    column = piece === '\n' ? 0 : column + piece.length;
    for (let count = piece.length; count > 0; count -= 1) origins.push(offset);
    pieces.push(piece);
  }
  origins.push(source.length);
  return pieces.join('');
}
