import { applyEdits, type Edit, type Range } from '../../base/problem.js';
import { detectLineEnd, lineStart } from '../../base/source.js';
import type { YamlScalar } from '../../yaml/node.js';
import { rangeInSource } from '../../yaml/read/locate.js';

/**
 * Unquoted text in the quotes that need the fewest escapes. Line breaks fold the same way inside
 * them.
 */
export function quoted(text: string): string {
  return /["\\]/.test(text) ? `'${text.replaceAll("'", "''")}'` : `"${text}"`;
}

const COMMENT = /[ \t]*(#(?:[^\r\n]*\S)?)/y;

/** The comment that follows `offset` on its line. */
export function commentAfter(
  source: string,
  offset: number,
): (Range & { text: string }) | undefined {
  COMMENT.lastIndex = offset;
  const text = COMMENT.exec(source)?.[1];
  return text === undefined
    ? undefined
    : { start: COMMENT.lastIndex - text.length, end: COMMENT.lastIndex, text };
}

/** Nobody starts a comment as `#12` does. */
export function isSurelyCut(comment: string): boolean {
  return /^#[^\s#]/.test(comment);
}

export function endsSentence(text: string): boolean {
  return /[.!?)。]$/.test(text.trimEnd());
}

/** Whether a comment reads as the rest of the text before it. A fix must not publish a real one. */
export function readsAsCut(text: string, comment: string): boolean {
  return isSurelyCut(comment) || (!endsSentence(text) && /^#+ \d|[.)]$/.test(comment));
}

/**
 * Quotes unquoted text, and with it a `#12 …` that YAML would cut off after it. A real comment
 * stays outside.
 */
export function quoteEdit(source: string, { start, end }: Range): Edit {
  const comment = commentAfter(source, end);
  const whole = comment && readsAsCut(source.slice(start, end), comment.text) ? comment.end : end;
  return { start, end: whole, text: quoted(source.slice(start, whole)) };
}

function canStayPlain(text: string): boolean {
  return !/^[-?:,[\]{}#&*!|>'"%@`]|:(?:\s|$)|\s#/.test(text);
}

function written(
  source: string,
  { style }: YamlScalar,
  at: number,
  text: string,
): string | undefined {
  if (style === 'double') return JSON.stringify(text).slice(1, -1);
  if (style === 'literal') {
    const line = source.slice(lineStart(source, at), at + 1);
    const indentation = line.slice(0, line.search(/[^ ]|$/));
    return text.replaceAll('\n', detectLineEnd(source) + indentation);
  }
  if (text.includes('\n')) return undefined;
  return style === 'single' ? text.replaceAll("'", "''") : text;
}

/**
 * Carries edits of a scalar's value over to its source, keeping its style where the new value
 * allows.
 */
export function editScalar(
  source: string,
  scalar: YamlScalar,
  edits: readonly Edit[],
): Edit[] | undefined {
  if (scalar.alias) return undefined;
  const placed: Edit[] = [];
  for (const edit of edits) {
    const { start, end } = rangeInSource(source, scalar, edit);
    const text = written(source, scalar, start, edit.text);
    if (text === undefined) return undefined;
    placed.push({ start, end, text });
  }
  const isSafe = ({ start, end, text }: Edit): boolean => {
    const before = scalar.text.slice(Math.max(0, start - 2), start);
    const words = before + text + scalar.text.slice(end, end + 2);
    return canStayPlain(start > 2 ? `a${words}` : words);
  };
  // The copy has no spare room, which many problems would add up.
  if (scalar.style !== 'plain' || edits.every(isSafe)) return placed.slice();
  const shifted = placed.map(({ start, end, text }) => ({
    start: start - scalar.start,
    end: end - scalar.start,
    text,
  }));
  const text = quoted(applyEdits(source.slice(scalar.start, scalar.end), shifted));
  return [{ start: scalar.start, end: scalar.end, text }];
}
