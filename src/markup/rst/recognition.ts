// RST's rules for where inline markup may start and end. Every text here has its escapes masked.
import {
  characterAfter,
  characterBefore,
  isAlphanumeric,
  isSpace,
  mayFollowRstMarkup,
  mayPrecedeRstMarkup,
} from '../characters.js';

const NAME_JOINERS = '-._+:';
const QUOTE_PAIRS = new Set(
  '"" \'\' () <> [] {} «» »« »» ‘’ ‘‚ ’’ ‚‘ ‚’ “” “„ ”” „“ „” ‹› ›‹ ›› （） 「」 『』 【】 《》'.split(
    ' ',
  ),
);

export type Opener = '*' | '**' | '`' | '``' | '_`' | '|';

/** Markup may always start at `floor`, where the markup before it ended. */
export function mayStartMarkup(text: string, floor: number, offset: number): boolean {
  return offset === floor || mayPrecedeRstMarkup(characterBefore(text, offset));
}

export function mayEndMarkup(text: string, offset: number): boolean {
  return mayFollowRstMarkup(characterAfter(text, offset));
}

/** An opener between matching quotes or brackets, or at the very end, is only being mentioned. */
export function isQuoted(text: string, start: number, end: number): boolean {
  return end === text.length || QUOTE_PAIRS.has(text.charAt(start - 1) + text.charAt(end));
}

/**
 * The leftmost accepted start of a name (words joined by single punctuation marks) that ends at
 * `end`, or -1.
 */
export function nameStart(
  text: string,
  floor: number,
  end: number,
  accepts: (start: number) => boolean,
): number {
  let start = -1;
  let inWord = false;
  for (let offset = end; offset > floor;) {
    const character = characterBefore(text, offset);
    offset -= character.length;
    if (isAlphanumeric(character)) {
      inWord = true;
      if (accepts(offset)) start = offset;
    } else if (inWord && NAME_JOINERS.includes(character)) {
      inWord = false;
    } else {
      break;
    }
  }
  return start;
}

export function isName(text: string): boolean {
  return nameStart(text, 0, text.length, () => true) === 0;
}

export function isFootnoteLabel(label: string): boolean {
  return label === '*' || label === '#' || isName(label.replace(/^#/, ''));
}

/** The end of one or two underscores at `offset` that close a reference, or -1. */
export function referenceEnd(text: string, offset: number): number {
  if (text[offset] !== '_') return -1;
  const end = offset + (text[offset + 1] === '_' ? 2 : 1);
  return mayEndMarkup(text, end) ? end : -1;
}

export interface Closer {
  start: number;
  /** Past any role or underscores that follow the closing mark. */
  end: number;
}

export function findCloser(text: string, opener: Opener, from: number): Closer | undefined {
  const mark = opener === '_`' ? '`' : opener;
  for (let start = text.indexOf(mark, from); start >= 0; start = text.indexOf(mark, start + 1)) {
    if (!mayCloseSpan(text, opener, start)) continue;
    const end = closerEnd(text, opener, start + mark.length);
    if (end >= 0) return { start, end };
  }
  return undefined;
}

function mayCloseSpan(text: string, opener: Opener, offset: number): boolean {
  const before = text.charAt(offset - 1);
  if (isSpace(before)) return opener === '`' && text[offset - 2] === '\0';
  return before !== '\0' || opener === '``';
}

function closerEnd(text: string, opener: Opener, offset: number): number {
  if (opener === '`' && text[offset] === ':') {
    const end = trailingRoleEnd(text, offset);
    if (end >= 0) return end;
  }
  if (text[offset] === '_' && (opener === '`' || opener === '|')) return referenceEnd(text, offset);
  return mayEndMarkup(text, offset) ? offset : -1;
}

function trailingRoleEnd(text: string, colon: number): number {
  let end = -1;
  let inWord = false;
  for (let offset = colon + 1; offset < text.length;) {
    const character = characterAfter(text, offset);
    offset += character.length;
    if (isAlphanumeric(character)) {
      inWord = true;
    } else if (inWord && NAME_JOINERS.includes(character)) {
      inWord = false;
      if (character === ':') {
        end = Math.max(end, mayEndMarkup(text, offset) ? offset : referenceEnd(text, offset));
      }
    } else {
      break;
    }
  }
  return end;
}
