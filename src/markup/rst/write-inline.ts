import {
  characterAfter,
  characterBefore,
  isAlphanumeric,
  isSpace,
  mayFollowRstMarkup,
  mayPrecedeRstMarkup,
} from '../characters.js';
import { flatten, oneLine, type Span, tidy } from '../spans.js';
import { allInlines } from '../text-tree.js';
import { findAddresses } from './addresses.js';
import { maskEscapes } from './escapes.js';
import { parseRst } from './parse-rst.js';
import { startsConstruct } from './read-blocks.js';
import { isQuoted } from './recognition.js';

interface Caution {
  /** Keeps text such as `key:value` or `user@host` from being taken for an address. */
  escapesAddresses: boolean;
  bracketsLinks: boolean;
}

/** Plain text on one line, safe as a title or in a table cell. */
export function escapeRst(text: string): string {
  const line = oneLine(text);
  const escaped = escapeRstText(line, false);
  return protectBlock(
    findAddresses(maskEscapes(escaped)).length > 0 ? escapeRstText(line, true) : escaped,
  );
}

/**
 * Takes tidy spans. Where a bare address ends depends on all the text around it, so the parser has
 * the last word.
 */
export function writeRstSpans(spans: readonly Span[]): string {
  for (const escapesAddresses of [false, true]) {
    const written = writeWith(spans, { escapesAddresses, bracketsLinks: false });
    if (readsBack(written, spans)) return written;
  }
  return writeWith(spans, { escapesAddresses: true, bracketsLinks: true });
}

function readsBack(written: string, spans: readonly Span[]): boolean {
  const { blocks, faults } = parseRst(written);
  const [block] = blocks;
  if (faults.length > 0 || block?.kind !== 'paragraph') return false;
  if (allInlines(blocks).some((inline) => inline.kind === 'link' && inline.form === 'overlooked')) {
    return false;
  }
  return JSON.stringify(tidy(flatten(block.inlines))) === JSON.stringify(spans);
}

function writeWith(spans: readonly Span[], caution: Caution): string {
  const isPlain = (span: Span): boolean =>
    span.kind === 'text' || (!caution.bracketsLinks && isOwnLabel(span));
  const pieces = spans.map((span, index) => {
    if (isPlain(span)) {
      return escapeRstText(span.text, caution.escapesAddresses && span.kind === 'text');
    }
    const [opener, rest] = markUp(span);
    const before = spans[index - 1];
    const after = spans[index + 1];
    const previous = before ? characterBefore(before.text, before.text.length) : '';
    const startsClear =
      (!before || isPlain(before)) &&
      mayPrecedeRstMarkup(previous) &&
      previous !== ':' &&
      !isQuoted(
        previous + opener + rest.charAt(0),
        previous.length,
        previous.length + opener.length,
      );
    const endsClear =
      !after ||
      !isPlain(after) ||
      (mayFollowRstMarkup(characterAfter(after.text, 0)) && !/^:\S/.test(after.text));
    return `${startsClear ? '' : '\\ '}${opener}${rest}${endsClear ? '' : '\\ '}`;
  });
  return protectBlock(pieces.join(''));
}

function isOwnLabel(span: Span): boolean {
  return span.kind === 'link' && (span.url === span.text || span.url === `mailto:${span.text}`);
}

function markUp(span: Span): [opener: string, rest: string] {
  const escape = (text: string, marks: RegExp): string =>
    breakMarkdownLinks(text.replace(marks, '\\$&'));
  switch (span.kind) {
    case 'subscript':
    case 'superscript':
      return [`:${span.kind}:\``, `${escape(span.text, /[\\`]/g)}\``];
    case 'image':
    case 'link':
      return ['`', `${escape(span.text, /[\\`<>]/g)} <${escape(span.url, /[\\`<>]|_$/g)}>\`__`];
    case 'literal':
      return span.text.includes('`')
        ? [':literal:`', `${escape(span.text, /[\\`]/g)}\``]
        : ['``', `${span.text}\`\``];
    case 'default-role':
      return ['`', `${escape(span.text, /[\\`]/g)}\``];
    default: {
      const mark = span.kind === 'strong' ? '**' : '*';
      return [mark, escape(span.text, /[\\*]/g) + mark];
    }
  }
}

function escapeRstText(text: string, escapesAddresses: boolean): string {
  const escaped = text.replace(/_+|[\\*`|:@]/g, (mark, start: number) => {
    const next = characterAfter(text, start + mark.length);
    if (mark === '\\') return '\\\\';
    if (mark.startsWith('_')) return isAlphanumeric(next) ? mark : '\\_'.repeat(mark.length);
    const isActive =
      mark === ':' || mark === '@'
        ? escapesAddresses
        : mayPrecedeRstMarkup(characterBefore(text, start));
    return isActive && !isSpace(next) ? `\\${mark}` : mark;
  });
  return breakMarkdownLinks(escaped);
}

function breakMarkdownLinks(text: string): string {
  return text.replaceAll('](', ']\\(');
}

/**
 * Keeps each line from opening a block or a quotation's attribution, and the last from announcing
 * code.
 */
function protectBlock(text: string): string {
  const lines = text.split('\n').map((line) => {
    if (!startsConstruct(line) && !/^(?:--|—)/.test(line)) return line;
    return line.startsWith('\\') ? `\\ ${line}` : `\\${line}`;
  });
  return lines.join('\n').replace(/::$/, ':\\:');
}
