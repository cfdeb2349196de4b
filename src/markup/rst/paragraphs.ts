import { type Block, inlineText } from '../text-tree.js';
import { displayWidth } from '../width.js';
import type { Context } from './context.js';
import { parseInline } from './inline.js';

/**
 * Reads one construct at line `at` into `blocks`, and returns the line after it; or `at` if there
 * is none.
 */
export type Reader = (context: Context, at: number, to: number, blocks: Block[]) => number;

const PUNCTUATION = /^[!-/:-@[-`{-~]/;
/** Anything shorter is taken for text, unless it fits its title. */
const SHORTEST_ADORNMENT = 4;

/** The changelog's own underlines, from the level of a section or from the one below it. */
const FITTING_STYLES = ['- ~ ^ "', '~ ^ "'];

export function isAdornment(line: string): boolean {
  return PUNCTUATION.test(line) && line === line.charAt(0).repeat(line.length);
}

export function reportUnindent(
  context: Context,
  next: number,
  to: number,
  construct: string,
): void {
  if (next >= to || context.lines.isBlank(next)) return;
  const message = `this line is indented less than the ${construct} above it; line it up, or put a blank line before it`;
  context.report('indentation', context.lines.range(next), message);
}

export const readParagraph: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  let end = at + 1;
  while (end < to && !lines.isBlank(end) && lines.indent(end) === 0) end += 1;
  if (end < to && !lines.isBlank(end)) {
    const message =
      'this line is indented more than the paragraph above it; line it up, or put a blank line before it';
    context.report('indentation', lines.range(end), message);
  }
  const passage = lines.passage(at, end);
  const opensCode = endsWithCodeMark(passage.text);
  if (opensCode) {
    const standsApart = /(?:^|\s)::$/.test(passage.text);
    passage.text = standsApart ? passage.text.slice(0, -2).trimEnd() : passage.text.slice(0, -1);
  }
  if (passage.text !== '') {
    blocks.push({ kind: 'paragraph', inlines: parseInline(context, passage, 'paragraph') });
  }
  return opensCode ? readLiteralBlock(context, end, to, blocks) : end;
};

function endsWithCodeMark(text: string): boolean {
  if (!text.endsWith('::')) return false;
  let backslashes = 0;
  while (text[text.length - 3 - backslashes] === '\\') backslashes += 1;
  return backslashes % 2 === 0;
}

const readLiteralBlock: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const first = lines.nextFilled(at, to);
  let end = lines.dedent(at, to);
  if (end === at && first < to && PUNCTUATION.test(lines.content(first))) {
    const quote = lines.content(first).charAt(0);
    end = first;
    while (end < to && lines.indent(end) === 0 && lines.content(end).startsWith(quote)) end += 1;
  }
  if (end === at) {
    const mark = lines.range(at - 1).end;
    const message =
      '"::" announces a code block, and none follows; indent one after a blank line, or write one colon';
    context.report('malformed-block', { start: mark - 2, end: mark }, message);
    return at;
  }
  blocks.push({ kind: 'code', language: '', text: lines.verbatim(first, end) });
  reportUnindent(context, end, to, 'code block');
  return end;
};

export const readUnderlinedTitle: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  if (at + 1 >= to || lines.indent(at + 1) > 0 || !isAdornment(lines.content(at + 1))) return at;
  const underline = lines.content(at + 1);
  if (displayWidth(lines.content(at)) > underline.length && underline.length < SHORTEST_ADORNMENT) {
    return at;
  }
  addTitle(context, at, underline.charAt(0), blocks);
  return at + 2;
};

/** A line of punctuation: a rule, or the line above a title. */
export const readAdornment: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const line = lines.content(at);
  if (!isAdornment(line)) return at;
  const isShort = line.length < SHORTEST_ADORNMENT;
  const standsAlone = at + 1 >= to || lines.isBlank(at + 1);
  const isMirrored =
    !standsAlone && at + 2 < to && lines.indent(at + 2) === 0 && lines.content(at + 2) === line;
  if (isMirrored && !isAdornment(lines.content(at + 1))) {
    const fits = lines.indent(at + 1) + displayWidth(lines.content(at + 1)) <= line.length;
    if (isShort && (!fits || context.depth > 1)) return at;
    addTitle(context, at + 1, line.charAt(0).repeat(2), blocks);
    return at + 3;
  }
  if (isShort) return at;
  const previous = blocks.at(-1)?.kind ?? 'rule';
  const followsText = previous !== 'rule' && previous !== 'heading';
  const isLast = lines.nextFilled(at + 1, to) === to;
  if (!standsAlone || context.depth > 1 || !followsText || isLast) {
    const message =
      'a line of punctuation must underline a title or separate paragraphs; remove it';
    context.report('malformed-block', lines.range(at), message);
  } else {
    const message = 'a horizontal rule is not allowed in an entry, which is a list item; remove it';
    context.caution('top-level', lines.range(at), message);
  }
  blocks.push({ kind: 'rule' });
  return at + 1;
};

function addTitle(context: Context, at: number, style: string, blocks: Block[]): void {
  const { lines, outline } = context;
  const inlines = parseInline(context, lines.passage(at, at + 1));
  const level = outline.styles.indexOf(style) + 1 || outline.styles.length + 1;
  blocks.push({ kind: 'heading', inlines, level });
  context.targets.defineTitle(inlineText(inlines));

  const report = (message: string): void =>
    context.report('malformed-block', lines.range(at + 1), message);
  if (context.depth > 1) {
    return report('a title is not allowed inside a list or an indented block; use **bold text**');
  }
  if (lines.indent(at) + displayWidth(lines.content(at)) > lines.content(at + 1).length) {
    report('this underline is shorter than its title; make it as long');
  }
  if (level > outline.level + 1) {
    return report('this title skips a level; underline it like the others of its level');
  }
  outline.styles[level - 1] = style;
  outline.level = level;
  const styles = outline.styles.join(' ');
  if (FITTING_STYLES.some((fitting) => fitting.startsWith(styles))) {
    const message = 'a title is not allowed in an entry, which is a list item; use **bold text**';
    context.caution('top-level', lines.range(at + 1), message);
  } else {
    const message = `this title breaks the changelog's heading levels; use **bold text**, or in a summary underline it with "~"`;
    context.caution('whole-document', lines.range(at + 1), message);
  }
}
