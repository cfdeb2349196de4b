import { type Inline, inlineText } from './text-tree.js';

/**
 * A stretch of text in one style. RST cannot nest inline markup, so this is what every entry comes
 * down to.
 */
export type Span =
  | { kind: 'text' | 'literal' | 'default-role' | 'emphasis' | 'strong'; text: string }
  | { kind: 'subscript' | 'superscript'; text: string }
  | { kind: 'image'; text: string; url: string }
  | { kind: 'link'; text: string; url: string };

type Style = Exclude<Span['kind'], 'link' | 'image'>;

// eslint-disable-next-line no-control-regex -- docutils ends a line at these separators
const WHITE_SPACE = /[ \t-\r\x1c-\x1e\x85\u2028\u2029]+/g;
// eslint-disable-next-line no-control-regex -- as above
const LINE_BREAK = /\r\n?|[\x1c-\x1e\x85\u2028\u2029]/g;

/** One line, with single spaces. */
export function oneLine(text: string): string {
  return text.replace(WHITE_SPACE, ' ').trim();
}

/** Code with plain line ends and no blank lines around it. */
export function codeLines(text: string): string {
  return text
    .replace(LINE_BREAK, '\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

/** Flattens inline markup: a link keeps only its words, and elsewhere the innermost style wins. */
export function flatten(inlines: readonly Inline[], style: Style = 'text'): Span[] {
  return inlines.flatMap((inline): Span[] => {
    if (inline.kind === 'link') {
      const text = inlineText(inline.children);
      if (inline.url === '') return [{ kind: style, text }];
      return [
        {
          kind: 'link',
          text: oneLine(text) === '' ? inline.url : text,
          url: encodeSpace(inline.url),
        },
      ];
    }
    if (inline.kind === 'image') {
      return [
        { kind: 'image', text: oneLine(inline.text) || inline.url, url: encodeSpace(inline.url) },
      ];
    }
    if ('children' in inline) return flatten(inline.children, inline.kind);
    return [{ kind: inline.kind === 'text' ? style : inline.kind, text: inline.text }];
  });
}

function encodeSpace(url: string): string {
  return url.replace(/[^!-~\xa0-\uffff]|\s/g, encodeURIComponent);
}

/**
 * Brings spans into the shape that both markups can write: neighbours of one style are joined, only
 * plain text starts or ends with white space or holds a line break, and no line is blank or
 * indented.
 */
export function tidy(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  const add = (span: Span): void => {
    const last = joined.at(-1);
    if (last?.kind === span.kind && !('url' in span)) last.text += span.text;
    else if (span.text !== '') joined.push({ ...span });
  };
  for (const span of spans) {
    const text = span.text.replace(LINE_BREAK, '\n');
    const core = span.kind === 'text' ? text : text.trim();
    const lead = text.slice(0, text.indexOf(core));
    add({ kind: 'text', text: lead });
    add({ ...span, text: span.kind === 'text' ? core : core.replace(/[\t-\r]/g, ' ') });
    add({ kind: 'text', text: text.slice(lead.length + core.length) });
  }
  joined.forEach((span, index) => {
    if (span.kind !== 'text') return;
    span.text = span.text.replace(/\s+/g, (space) =>
      space.includes('\n') ? '\n' : space.replace(/[\t-\r]/g, ' '),
    );
    if (index === 0) span.text = span.text.trimStart();
    if (index === joined.length - 1) span.text = span.text.trimEnd();
  });
  return joined.filter((span) => span.text !== '');
}

export function onOneLine(spans: readonly Span[]): Span[] {
  return spans.map((span) => ({ ...span, text: span.text.replaceAll('\n', ' ') }));
}
