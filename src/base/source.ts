/** `latin1` stands for any legacy code page: one character a byte, so that each is saved as it was. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

/** A text file as it was saved, so that an edit can be saved the same way. */
export interface SourceFile {
  /** Absolute, or a label for text that is not on disk. */
  path: string;
  /** Without the byte-order mark, and with its line ends untouched. */
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

export function makeSource(path: string, text = ''): SourceFile {
  return { path, text, encoding: 'utf-8', byteOrderMark: false };
}

export function detectLineEnd(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** The offset at which the line that holds `offset` starts. */
export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && text[at - 1] !== '\n' && text[at - 1] !== '\r') at -= 1;
  return at;
}

/** The offset of the line break that ends the line that holds `offset`, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at += 1;
  return at;
}

/** The offset just past the line break that ends the line that holds `offset`. */
export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** A short file is quicker to search again than its lines are to keep. */
const SHORTEST_KEPT = 1000;
const lineStarts = new WeakMap<SourceFile, number[]>();

function listLineStarts(text: string): number[] {
  const starts = [0];
  // Unlike `matchAll`, this makes no object for each line.
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) starts.push(lineBreak.lastIndex);
  return starts;
}

export function toPosition(file: SourceFile, offset: number): Position {
  let starts = lineStarts.get(file);
  if (!starts) {
    starts = listLineStarts(file.text);
    if (file.text.length >= SHORTEST_KEPT) lineStarts.set(file, starts);
  }
  let low = 0;
  let lowStart = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    const start = starts[middle];
    if (start !== undefined && start <= offset) {
      low = middle;
      lowStart = start;
    } else {
      high = middle - 1;
    }
  }
  return { line: low + 1, column: offset - lowStart + 1 };
}
