import type { Range } from '../../base/problem.js';
import type { Heading, Writer } from '../writers/writer.js';

/** A heading in a file that is already there. The range covers its lines, underline included. */
export interface FoundHeading extends Range {
  text: string;
  /** Smaller is further out. */
  level: number;
  /** How it is marked, in the syntax's own notation. */
  style: string;
}

/** What it takes to find one's way in a document of one format, and to add to it. */
export interface DocumentSyntax {
  findHeadings(text: string): FoundHeading[];
  /**
   * The styles for a heading like `model` and for those under it. Without a model it stands below
   * the title.
   */
  listStyles(headings: readonly FoundHeading[], model: FoundHeading | undefined): string[];
  writeHeading(writer: Writer, heading: Heading, style: string): string;
  /** One line that no reader sees. */
  writeComment(words: string): string;
  /** A line that names the heading below it, as a target for links. */
  anchorLine: RegExp;
}

export interface Line extends Range {
  text: string;
}

/** A range leaves out the line break, and `text` trailing space too. */
export function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const { 1: line = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    lines.push({ text: line.trimEnd(), start: index, end: index + line.length });
  }
  return lines;
}
