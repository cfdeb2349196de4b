import { longestBacktickRun } from '../block-layout.js';
import { characterAfter, characterBefore, isPunctuation, isSpace } from '../characters.js';
import { type Span, tidy } from '../spans.js';
import { isSafeImage, spellOutAddress, toShortLabel } from '../urls.js';
import {
  ANY_PAIRING,
  ENTITY_START,
  escapeLineStart,
  escapeMarkdownText,
  findPairing,
  type Pairing,
} from './escape.js';

type LinkSpan = Extract<Span, { kind: 'link' }>;

const SAFE_URL = /^(?:(?:https?|ftp|mailto):|[^:/?#]*(?:[/?#]|$))/i;
const BARE_URL =
  /^(?:https?|ftp):\/\/[A-Za-z0-9-]+\.[A-Za-z0-9.-]+(?:[:/?#][\w\-./:?#=&%+,@]*)?(?<=[A-Za-z0-9/=])$/;
const BARE_EMAIL = /^[A-Za-z0-9][\w.+-]*@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+(?<!-)$/;
const LONE_UNDERSCORE = /[^A-Za-z0-9]_|_[^A-Za-z0-9]/;

interface Setting {
  /** The paragraph goes on around these spans, behind hard line breaks. */
  isPart?: boolean;
  isFormatted: boolean;
}

function formatSpan(span: Span): Span {
  if (span.kind !== 'link' && span.kind !== 'literal') {
    return { ...span, text: span.text.replace(/ {2,}/g, ' ') };
  }
  const label = span.kind === 'link' && span.text === span.url && toShortLabel(span.url);
  return label ? { ...span, text: label } : span;
}

/** Prettier marks emphasis with underscores, where those work. */
function takesUnderscore(spans: readonly Span[], index: number): boolean {
  const before = spans[index - 1];
  const after = spans[index + 1];
  const isTouched =
    (before?.kind === 'text' &&
      letterOrNothing(characterBefore(before.text, before.text.length))) ||
    (after?.kind === 'text' && letterOrNothing(characterAfter(after.text, 0)));
  return spans[index]?.kind === 'emphasis' && !isTouched && !isStyled(before) && !isStyled(after);
}

export function writeCleanSpans(
  flat: readonly Span[],
  { isPart = false, isFormatted }: Setting,
): string {
  const spans = tidy((isFormatted ? flat.map(formatSpan) : flat).map(inMarkdownTerms));
  const plainLinks = spans.map(
    (span, index) => span.kind === 'link' && plainLink(spans, index, isPart, isFormatted),
  );
  const hasBracketedLink = spans.some((span, index) => 'url' in span && !plainLinks[index]);
  const words = spans
    .map((span) => ('url' in span ? `${span.text} ${span.url}` : span.text))
    .join(' ');
  const pairing = isPart ? { ...ANY_PAIRING } : findPairing(words);
  if (isFormatted || spans.some(isStyled)) pairing.star = pairing.underscore = true;
  pairing.bracket ||= hasBracketedLink;
  pairing.lone = isFormatted;

  let lastMark = '';
  const pieces = spans.map((span, index) => {
    const touched = lastMark;
    lastMark = '';
    switch (span.kind) {
      case 'text':
        return writeText(span, spans, index, pairing);
      case 'literal':
        return codeSpan(span.text);
      case 'link':
        return plainLinks[index] || bracketedLink(span);
      case 'image':
        return `!${bracketedLink(span)}`;
      case 'subscript':
        return `<sub>${escapeMarkdownText(span.text)}</sub>`;
      case 'superscript':
        return `<sup>${escapeMarkdownText(span.text)}</sup>`;
      default: {
        // Two styles that touch need different marks, or their runs would merge.
        lastMark = touched === '*' || (isFormatted && takesUnderscore(spans, index)) ? '_' : '*';
        const mark = lastMark.repeat(span.kind === 'strong' ? 2 : 1);
        // marked loses a closing mark that stands between two double underscores, even those inside
        // words.
        const text = escapeMarkdownText(span.text);
        return mark + text.replace(/__+/g, (run) => '\\_'.repeat(run.length)) + mark;
      }
    }
  });
  return pieces.join('');
}

function inMarkdownTerms(span: Span): Span {
  if (span.kind === 'default-role') return { kind: 'emphasis', text: span.text };
  if (!('url' in span)) return span;
  const isSafe = span.kind === 'image' ? isSafeImage(span.url) : SAFE_URL.test(span.url);
  return isSafe ? span : { kind: 'text', text: spellOutAddress(span.text, span.url) };
}

function isStyled(span: Span | undefined): span is Span {
  return span?.kind === 'emphasis' || span?.kind === 'strong';
}

function endsWithPunctuation(text: string): boolean {
  return isPunctuation(characterBefore(text, text.length));
}

function writeText(span: Span, spans: readonly Span[], index: number, pairing: Pairing): string {
  const before = spans[index - 1];
  const after = spans[index + 1];
  let { text } = span;
  // A mark with punctuation on its inner side, and any `_`, does not count beside a letter; beside
  // an entity it does.
  let head = '';
  let tail = '';
  if (isStyled(before) && (isStyled(spans[index - 2]) || endsWithPunctuation(before.text))) {
    head = letterOrNothing(characterAfter(text, 0));
    text = text.slice(head.length);
  }
  if (isStyled(after) && isPunctuation(characterAfter(after.text, 0))) {
    tail = letterOrNothing(characterBefore(text, text.length));
    text = text.slice(0, text.length - tail.length);
  }
  const escaped = escapeMarkdownText(text, head || tail ? ANY_PAIRING : pairing)
    .split('\n')
    .map((line, number) => (number > 0 || index === 0 ? escapeLineStart(line) : line))
    .join('\n');
  const written = asEntity(head) + escaped + asEntity(tail);
  return after?.kind === 'link' ? written.replace(/!$/, '\\!') : written;
}

/** To marked, a tilde counts as a letter here. */
function letterOrNothing(character: string): string {
  return isSpace(character) || (character < '~' && isPunctuation(character)) ? '' : character;
}

function asEntity(character: string): string {
  return character && `&#${character.codePointAt(0)};`;
}

function codeSpan(text: string): string {
  const fence = '`'.repeat(longestBacktickRun(text) + 1);
  const padding = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  return fence + padding + text + padding + fence;
}

/** A link that is its own label: bare where GFM finds the same two ends, else in angle brackets. */
function plainLink(
  spans: readonly Span[],
  index: number,
  isPart: boolean,
  isFormatted: boolean,
): string | undefined {
  const { text, url } = spans[index] as LinkSpan;
  const fits =
    url === text ? BARE_URL.test(text) : url === `mailto:${text}` && BARE_EMAIL.test(text);
  if (!fits || LONE_UNDERSCORE.test(text)) return undefined;
  const before = spans[index - 1];
  const after = spans[index + 1];
  const startsClear = !before || (before.kind === 'text' && /[ \n(]/.test(before.text.slice(-1)));
  const endsText = !isPart && index + 2 >= spans.length;
  const trail = after
    ? after.kind === 'text' && /^[.,:!?)'"]*([ \n]|$)/.exec(after.text)
    : undefined;
  const endsClear = after ? trail && (trail[1] !== '' || endsText) : endsText;
  return startsClear && endsClear && !isFormatted ? text : `<${text}>`;
}

function bracketedLink({ text, url }: Omit<LinkSpan, 'kind'>): string {
  const destination = url
    .replace(/[\\<>`|[\]"]/g, encodeURIComponent)
    .replace(ENTITY_START, '&amp;')
    .replace(/[()]/g, '\\$&');
  return `[${escapeMarkdownText(text)}](${destination})`;
}
