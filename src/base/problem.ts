import type { Rule, Severity } from './rule.js';
import type { SourceFile } from './source.js';

/** Offsets into a text, in UTF-16 code units; the end is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** Replaces a range of a text. */
export interface Edit extends Range {
  text: string;
}

/** Something wrong with a file. Lines and columns are worked out only when it is reported. */
export interface Problem {
  rule: Rule;
  severity: Severity;
  file: SourceFile;
  range: Range;
  message: string;
  fix?: Edit[] | undefined;
}

export const FILE_START: Range = { start: 0, end: 0 };

export function makeProblem(
  rule: Rule,
  file: SourceFile,
  at: Range,
  message: string,
  fix?: Edit[],
): Problem {
  const range = { start: at.start, end: at.end };
  return { rule, severity: rule.severity, file, range, message, ...(fix && { fix }) };
}

/** For a problem that does not stop the work in hand. */
export function asWarning(problem: Problem): Problem {
  return { ...problem, severity: 'warning' };
}

export function isError(problem: { severity: Severity }): boolean {
  return problem.severity === 'error';
}

/** Applies edits that do not overlap, given in any order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function isProblem(value: object | undefined): value is Problem {
  return value !== undefined && 'rule' in value && 'severity' in value;
}

/** What could be read of a file, even if there is a problem with it. */
export function salvageFile(read: SourceFile | Problem | undefined): SourceFile | undefined {
  return isProblem(read) ? read.file : read;
}
