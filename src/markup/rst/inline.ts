import type { Edit, Range } from '../../base/problem.js';
import { isSpace, skipMatch } from '../characters.js';
import { type Inline, type Link, makeText, type TextSpan } from '../text-tree.js';
import { findAddresses, withMailto } from './addresses.js';
import { cautionBackslashes } from './backslashes.js';
import type { Context } from './context.js';
import { maskEscapes, resolveEscapes, unescapeUrl } from './escapes.js';
import type { JoinedLines } from './lines.js';
import { findMarkdownLinks } from './markdown-links.js';
import {
  type Closer,
  findCloser,
  isFootnoteLabel,
  isQuoted,
  mayEndMarkup,
  mayStartMarkup,
  nameStart,
  type Opener,
  referenceEnd,
} from './recognition.js';
import { interpret } from './roles.js';
import { unclosedFault } from './unclosed.js';

// An underscore inside a word, by far the most common, can never be markup.
const POSSIBLE_MARKUP = /[*`|[]|_(?![A-Za-z0-9])/g;
const FOOTNOTE_MARK = /\[[^\s[\]]+\]_/y;
const EMBEDDED_TARGET = /(?<=^|[ \n])<(?!\s)((?:[^<>\0]|\0[^])+)(?<!\s)>$/;

export function parseInline(context: Context, passage: JoinedLines, place?: 'paragraph'): Inline[] {
  const reader = new InlineReader(context, passage);
  const inlines = reader.read();
  if (passage.text.includes('\\')) cautionBackslashes(context, passage, reader.verbatim);
  if (passage.text.includes('](') && !context.isExhausted) {
    for (const fault of findMarkdownLinks(passage, inlines)) {
      // antsibull-changelog looks for them in paragraphs alone.
      if (place === 'paragraph') context.faults.push(fault);
      else context.caution('markdown-link', fault, fault.message, fault.fix);
    }
  }
  return inlines;
}

class InlineReader {
  /** Where a backslash is only a backslash, in the passage's own offsets. */
  readonly verbatim: Range[] = [];
  private readonly text: string;
  private readonly inlines: Inline[] = [];
  /** Everything before this is in `inlines`. */
  private emitted = 0;
  /** Where the last markup, or the last opener that came to nothing, ended. */
  private floor = 0;
  /**
   * Openers with no closer in the rest of the text. Searching again for each would take quadratic
   * time.
   */
  private readonly neverClosed: Opener[] = [];

  constructor(
    private readonly context: Context,
    private readonly passage: JoinedLines,
  ) {
    this.text = maskEscapes(passage.text);
  }

  read(): Inline[] {
    const { text } = this;
    for (let from = 0, next; !this.context.isExhausted; from = Math.max(next, this.floor)) {
      next = skipMatch(POSSIBLE_MARKUP, text, from);
      if (next <= from) break;
      const at = next - 1;
      const mark = text[at] as '*' | '`' | '|' | '[' | '_';
      const doubled = text[next] === mark;
      if (mark === '[') this.readFootnoteMark(at);
      else if (mark === '_' && text[next] === '`') this.readSpan('_`', at);
      else if (mark === '_') this.readWordReference(at);
      else if (!doubled) this.readSpan(mark, at);
      else if (mark !== '|') this.readSpan(mark === '*' ? '**' : '``', at);
    }
    this.emitTextUpTo(text.length);
    return this.inlines;
  }

  private readSpan(opener: Opener, at: number): void {
    const { text } = this;
    const inside = at + opener.length;
    const roleStart = opener === '`' ? this.roleStart(at) : -1;
    if (isSpace(text.charAt(inside)) || !mayStartMarkup(text, this.floor, at)) return;
    const isMentioned = roleStart < 0 && at > this.floor && isQuoted(text, at, inside);
    this.floor = inside;
    if (isMentioned) return;

    const closer = this.neverClosed.includes(opener) ? undefined : findCloser(text, opener, inside);
    if (!closer && !this.neverClosed.includes(opener)) this.neverClosed.push(opener);
    if (!closer || closer.start === inside) {
      this.context.faults.push(unclosedFault(this.passage, opener, at));
      // The opener stays as text, but parts what stands around it: no address runs across it.
      this.emit(at, inside, (range) => makeText(range, opener));
    } else if (opener === '`') {
      this.readInterpreted(roleStart < 0 ? at : roleStart, inside, closer);
    } else if (opener === '|') {
      this.readSubstitution(at, closer);
    } else {
      this.emit(at, closer.end, (range) => this.spanNode(opener, inside, closer, range));
    }
  }

  private spanNode(opener: Opener, inside: number, closer: Closer, range: Range): Inline {
    if (opener === '``') {
      this.verbatim.push({ start: inside, end: closer.start });
      return { kind: 'literal', text: this.passage.text.slice(inside, closer.start), ...range };
    }
    const content = this.textNode(inside, closer.start);
    if (opener === '_`') {
      this.context.targets.define(content.text, {}, range);
      return makeText(range, content.text);
    }
    return { kind: opener === '*' ? 'emphasis' : 'strong', children: [content], ...range };
  }

  /** With `_` or `__` behind it, the substituted text is a link too. */
  private readSubstitution(start: number, closer: Closer): void {
    const name = this.textNode(start + 1, closer.start).text;
    const mark = this.textNode(start, closer.start + 1);
    const range = this.passage.locate(start, closer.end);
    this.context.targets.referToMark('substitution', name, range, [this.insertion(start, '\\')]);
    this.context.substitutions.refer(name, mark, this.inlines);
    const underscores = closer.end - closer.start - 1;
    if (underscores === 0) this.emit(start, closer.end, () => mark);
    else this.emitReference(start, closer.end, mark, underscores === 1 ? name : undefined);
  }

  private roleStart(backtick: number): number {
    const { text, floor } = this;
    if (text[backtick - 1] !== ':') return -1;
    const followsColon = (start: number): boolean =>
      start > floor && text[start - 1] === ':' && mayStartMarkup(text, floor, start - 1);
    return nameStart(text, floor, backtick - 1, followsColon) - 1;
  }

  private readInterpreted(start: number, inside: number, closer: Closer): void {
    const prefix = this.text.slice(start, inside - 1);
    const suffix = this.text.slice(closer.start + 1, closer.end);
    const content = this.text.slice(inside, closer.start);
    if (/^:(?:code|math):$/i.test(prefix + suffix)) {
      this.verbatim.push({ start: inside, end: closer.start });
    }
    if ((prefix !== '' && suffix !== '') || (suffix.startsWith(':') && suffix.endsWith('_'))) {
      const message = 'a span takes one role or a link mark, not both; remove one';
      this.context.report('unknown-role', this.passage.locate(start, closer.end), message);
      this.emit(start, closer.end, () => this.textNode(start, closer.end));
    } else if (suffix.endsWith('_')) {
      this.readPhraseReference(start, closer, content, suffix === '__');
    } else {
      const role = (prefix + suffix).slice(1, -1);
      this.emit(start, closer.end, (range) => interpret(this.context, role, content, range));
    }
  }

  private readPhraseReference(
    start: number,
    closer: Closer,
    content: string,
    isAnonymous: boolean,
  ): void {
    const embedded = content.endsWith('>')
      ? EMBEDDED_TARGET.exec(content.slice(lastOpeningAngle(content)))
      : null;
    const target = embedded?.[1];
    if (!embedded || !target) {
      const label = this.textNode(start + 1, closer.start);
      this.emitReference(start, closer.end, label, isAnonymous ? undefined : label.text);
      return;
    }
    const isAlias = /[^\0]_$/.test(target) && findAddresses(target)[0]?.start !== 0;
    const destination = isAlias
      ? { alias: resolveEscapes(target.slice(0, -1)) }
      : { url: withMailto(unescapeUrl(target)) };
    const labelLength = content.slice(0, -embedded[0].length).trimEnd().length;
    const label = this.textNode(start + 1, start + 1 + labelLength);
    label.text ||= destination.url ?? destination.alias;
    if (destination.url === undefined) {
      this.emitReference(start, closer.end, label, destination.alias);
      return;
    }
    const { url } = destination;
    this.emit(start, closer.end, (range) => {
      if (!isAnonymous) {
        const fix = [this.insertion(closer.end, '_')];
        this.context.targets.define(label.text, destination, range, fix);
      }
      return { kind: 'link', url, form: 'labelled', children: [label], ...range };
    });
  }

  private readWordReference(underscore: number): void {
    const { text, floor } = this;
    const end = referenceEnd(text, underscore);
    if (end < 0) return;
    const start = nameStart(text, floor, underscore, (at) => mayStartMarkup(text, floor, at));
    if (start < 0) return;
    const label = this.textNode(start, underscore);
    const fix = [{ ...this.passage.locate(underscore, end), text: '\\_'.repeat(end - underscore) }];
    this.emitReference(start, end, label, end - underscore === 2 ? undefined : label.text, fix);
  }

  private readFootnoteMark(start: number): void {
    const end = skipMatch(FOOTNOTE_MARK, this.text, start);
    if (end === start) return;
    if (!mayStartMarkup(this.text, this.floor, start) || !mayEndMarkup(this.text, end)) return;
    const label = this.text.slice(start + 1, end - 2);
    if (!isFootnoteLabel(label)) return;
    this.emit(start, end, (range) => {
      this.context.targets.referToMark('footnote', label, range, [this.insertion(end - 1, '\\')]);
      return this.textNode(start, end);
    });
  }

  private emitReference(
    start: number,
    end: number,
    label: Inline,
    name: string | undefined,
    fix?: Edit[],
  ): void {
    const link: Link = {
      kind: 'link',
      url: '',
      form: 'labelled',
      children: [label],
      ...this.passage.locate(start, end),
    };
    this.emit(start, end, () => link);
    const written = resolveEscapes(this.text.slice(start, end));
    this.context.targets.refer({ name, link, siblings: this.inlines, written, fix });
  }

  private emit(start: number, end: number, build: (range: Range) => Inline): void {
    this.emitTextUpTo(start);
    this.inlines.push(build(this.passage.locate(start, end)));
    this.emitted = this.floor = end;
  }

  private emitTextUpTo(end: number): void {
    const base = this.emitted;
    let done = base;
    for (const address of findAddresses(this.text.slice(base, end))) {
      if (base + address.start > done) this.inlines.push(this.textNode(done, base + address.start));
      done = base + address.end;
      const label = this.textNode(base + address.start, done);
      const url = address.isEmail ? `mailto:${label.text}` : label.text;
      const form = address.overlooked ? 'overlooked' : 'bare';
      this.inlines.push({
        kind: 'link',
        url,
        form,
        children: [label],
        start: label.start,
        end: label.end,
      });
    }
    if (end > done) this.inlines.push(this.textNode(done, end));
  }

  private textNode(start: number, end: number): TextSpan {
    return makeText(this.passage.locate(start, end), resolveEscapes(this.text.slice(start, end)));
  }

  private insertion(offset: number, text: string): Edit {
    return { ...this.passage.locate(offset, offset), text };
  }
}

/**
 * Where to start looking for an embedded target: one character before the last `<` that is not
 * escaped.
 */
function lastOpeningAngle(content: string): number {
  let offset = content.lastIndexOf('<');
  while (offset > 0 && content[offset - 1] === '\0') offset = content.lastIndexOf('<', offset - 1);
  return Math.max(0, offset - 1);
}
