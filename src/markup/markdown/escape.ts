import { characterAfter, characterBefore, isAlphanumeric } from '../characters.js';
import { oneLine } from '../spans.js';

/**
 * The marks that do harm only in pairs, and whether the text around might supply the other half.
 */
export interface Pairing {
  star: boolean;
  underscore: boolean;
  tilde: boolean;
  bracket: boolean;
  /** Prettier escapes a star or an underscore even between spaces. */
  lone?: boolean;
}

export const ANY_PAIRING: Pairing = { star: true, underscore: true, tilde: true, bracket: true };
export const ENTITY_START = /&(?=#?\w+;)/g;

const MAYBE_MARKUP = new RegExp(
  [
    /\*+|_+|~+|[`[\]]/,
    /\\(?![^\s!-/:-@[-`{-~]| )/,
    // A comparison such as `<2.0` cannot be a tag.
    /<(?!=?[\d.]*[\s,)])/,
    ENTITY_START,
    // What GFM would turn into a link.
    /:(?<=(?:https?|ftp):)(?=\/\/)|\.(?<=www\.)|@(?<=[\w.+-]@)(?=[\w-]+\.[\w-])/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gi',
);
const BLOCK_START = /^(?:[>[]|#{1,6}(?: |$)|[-+*](?: |$)|[-=:|*_ ]+$|~~~)/;

/** One line of plain text that is safe in a heading, a link's text or a list item. */
export function escapeClean(text: string): string {
  return escapeLineStart(escapeMarkdownText(oneLine(text))).replace(/(?<= )#(?=#*$)/, '\\#');
}

/** The same for a cell of a GFM table. */
export function escapeCleanCell(text: string): string {
  return escapeMarkdownText(oneLine(text)).replaceAll('|', '\\|');
}

export function findPairing(text: string): Pairing {
  const underscores = [...text.matchAll(/_+/g)];
  const opener = underscores.findIndex((run) => !isAlphanumeric(characterBefore(text, run.index)));
  const closer = underscores.findLastIndex(
    (run) => !isAlphanumeric(characterAfter(text, run.index + run[0].length)),
  );
  const hasTwo = (mark: string): boolean => text.indexOf(mark) !== text.lastIndexOf(mark);
  return {
    star: hasTwo('*'),
    underscore: opener >= 0 && opener < closer,
    tilde: hasTwo('~'),
    bracket: /\][(:]/.test(text),
  };
}

function isInsideWord(text: string, start: number, run: string): boolean {
  return (
    isAlphanumeric(characterBefore(text, start)) &&
    isAlphanumeric(characterAfter(text, start + run.length))
  );
}

export function escapeMarkdownText(text: string, pairing = ANY_PAIRING): string {
  return text.replace(MAYBE_MARKUP, (mark, start: number) =>
    isHarmless(text, start, mark, pairing) ? mark : mark.replace(/./g, '\\$&'),
  );
}

function isHarmless(text: string, start: number, mark: string, pairing: Pairing): boolean {
  const standsApart = text[start - 1] === ' ' && text[start + mark.length] === ' ';
  switch (mark[0]) {
    case '*':
      return (standsApart && !pairing.lone) || !pairing.star;
    case '_':
      return (
        (standsApart && !pairing.lone) || !pairing.underscore || isInsideWord(text, start, mark)
      );
    case '~':
      return standsApart || !pairing.tilde;
    case '[':
    case ']':
      return !pairing.bracket;
    default:
      return false;
  }
}

/** Keeps a line of escaped text from opening a block. */
export function escapeLineStart(line: string): string {
  return BLOCK_START.test(line) ? `\\${line}` : line.replace(/^(\d{1,9})([.)])(?= |$)/, '$1\\$2');
}
