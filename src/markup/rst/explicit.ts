import type { Range } from '../../base/problem.js';
import type { Block } from '../text-tree.js';
import { withMailto } from './addresses.js';
import type { Context } from './context.js';
import { isRead, readDirective } from './directives.js';
import { maskEscapes, resolveEscapes, unescapeUrl } from './escapes.js';
import { makeLabel, readLabelled } from './lists.js';
import { type Reader, reportUnindent } from './paragraphs.js';
import { isFootnoteLabel, isName } from './recognition.js';
import type { LinkDestination } from './targets.js';

export const EXPLICIT_MARK = /^(?:\.\.|__)(?: +|$)/;
const FOOTNOTE = /^\[([^\s\]]+)\](?: +|$)/;
const SUBSTITUTION = /^\|(?! )([^|]+)(?<! )\|(?: +|$)/;
const DIRECTIVE = /^(\S+?) ?::(?: +|$)/;
const TARGET_NAME = /^_(?:(_)|`(?![ `])([^`]+)`|(?![_ `])(.+?)(?<![\s\0])) ?:(?: +|$)/;

/**
 * Whatever starts with two dots: a target, a footnote, a substitution, a directive or a comment.
 */
export const readExplicit: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const mark = EXPLICIT_MARK.exec(lines.content(at))?.[0];
  if (!mark) return at;
  const rest = lines.content(at).slice(mark.length);
  const isTarget = mark.startsWith('_') || /^_\S/.test(rest);
  // A target ends at a blank line, and so does a comment with nothing in it.
  const limit =
    isTarget || (rest === '' && lines.isBlank(at + 1)) ? indentedLinesEnd(context, at + 1, to) : to;
  const end = lines.dedent(at + 1, limit);
  if (isTarget) readTarget(context, at, end, mark, blocks);
  else readBody(context, at, end, mark, blocks);
  if (end < to && !EXPLICIT_MARK.test(lines.content(end))) {
    reportUnindent(context, end, to, 'block');
  }
  return end;
};

function indentedLinesEnd({ lines }: Context, from: number, to: number): number {
  let end = from;
  while (end < to && lines.indent(end) > 0) end += 1;
  return end;
}

function readBody(context: Context, at: number, end: number, mark: string, blocks: Block[]): void {
  const { lines } = context;
  const rest = lines.content(at).slice(mark.length);
  const footnote = FOOTNOTE.exec(rest);
  if (footnote?.[1] && isFootnoteLabel(footnote[1])) {
    context.targets.defineMark('footnote', footnote[1], lines.range(at));
    lines.dropMarker(at, mark.length);
    const label = makeLabel(context, at, footnote[0]);
    lines.dropMarker(at, footnote[0].length);
    readLabelled(context, at, end, label, blocks);
    return;
  }
  const substitution = SUBSTITUTION.exec(rest);
  const directive = DIRECTIVE.exec(rest.slice(substitution?.[0].length));
  const name = directive?.[1];
  if (name && isName(name)) {
    if (substitution?.[1]) {
      context.targets.defineMark('substitution', substitution[1], lines.range(at));
    }
    const headLength = mark.length + (substitution?.[0].length ?? 0) + directive[0].length;
    readDirective(context, { name, at, end, headLength, substitution: substitution?.[1] }, blocks);
    return;
  }
  if (/^\|\S/.test(rest)) {
    const message = 'this substitution is incomplete; write ".. |name| replace:: text"';
    context.report('malformed-block', lines.range(at), message);
  }
  const range = lines.range(at);
  lines.dropMarker(at, mark.length);
  const text = lines.verbatim(at, end);
  if (text !== '' && !/^\|\S/.test(rest)) cautionComment(context, range, mark, rest);
  blocks.push({ kind: 'comment', text });
}

function cautionComment(context: Context, line: Range, mark: string, rest: string): void {
  const [head = '', name = ''] = /^([\w-]+) ?:(?= |$)/.exec(rest) ?? [];
  if (!isRead(name.toLowerCase())) {
    const message =
      'text after ".." is an RST comment, which no reader sees; remove the dots, or the comment';
    return context.caution('hidden-text', line, message);
  }
  const colon = line.start + mark.length + head.length - 1;
  const message = `with one colon this is an RST comment, which no reader sees; write ".. ${name}::"`;
  context.caution('hidden-text', line, message, [{ start: colon, end: colon + 1, text: '::' }]);
}

function readTarget(
  context: Context,
  at: number,
  end: number,
  mark: string,
  blocks: Block[],
): void {
  const range = context.lines.range(at);
  const written = context.lines.passage(at, end).text.slice(mark.length);
  const text = maskEscapes(written).replaceAll('\n', ' ');
  if (mark.startsWith('_')) {
    context.targets.define(undefined, parseDestination(text.trim()), range);
    return;
  }
  const head = TARGET_NAME.exec(text);
  if (head) {
    // An anonymous target has neither form of name.
    const maskedName = head[2] ?? head[3];
    const name = maskedName === undefined ? undefined : resolveEscapes(maskedName);
    const destination = parseDestination(text.slice(head[0].length));
    context.targets.define(name, { ...destination, standsApart: true }, range);
    const marksPlace = destination.url === undefined && destination.alias === undefined;
    if (name !== undefined && marksPlace) blocks.push({ kind: 'anchor', name });
    return;
  }
  const message = 'this link target is incomplete; write ".. _name: url"';
  context.report('malformed-block', range, message);
  blocks.push({ kind: 'code', language: '', text: mark + written });
}

function parseDestination(masked: string): LinkDestination {
  if (masked === '') return {};
  const name = masked.slice(0, -1);
  if (masked.endsWith('_') && isName(name)) return { alias: name };
  if (/^`[^`]+`_$/.test(masked)) return { alias: resolveEscapes(name.slice(1, -1)) };
  return { url: withMailto(unescapeUrl(masked)) };
}
