/**
 * A test for one character. Its Unicode pattern is slow to compile, so that waits until a character
 * needs it.
 */
function characterClass(ascii: RegExp, unicode: string): (character: string) => boolean {
  let pattern: RegExp | undefined;
  return (character) =>
    (character < '\x80' ? ascii : (pattern ??= new RegExp(unicode, 'u'))).test(character);
}

export const isAlphanumeric = characterClass(/[A-Za-z0-9]/, '[\\p{L}\\p{N}]');
export const isCombining = characterClass(/(?!)/, '[\\p{Mn}\\p{Me}]');
export const isPunctuation = characterClass(/[!-/:-@[-`{-~]/, '[\\p{P}\\p{S}]');

/** The empty string stands for the edge of the text. */
export const mayPrecedeRstMarkup = characterClass(
  /^$|[\s"'(<[{\-/:]/,
  '[\\s\\p{Ps}\\p{Pi}\\p{Pf}\\p{Pd}\\p{Po}]',
);
export const mayFollowRstMarkup = characterClass(
  /^$|[\s\0\\"')>\]}\-/:.,;!?]/,
  '[\\s\\p{Pe}\\p{Pi}\\p{Pf}\\p{Pd}\\p{Po}]',
);

export function isSpace(character: string): boolean {
  return /\s/.test(character);
}

/** The whole code point that starts at `offset`, or '' at the end. */
export function characterAfter(text: string, offset: number): string {
  return (text.codePointAt(offset) ?? 0) > 0xffff
    ? text.slice(offset, offset + 2)
    : text.charAt(offset);
}

/** The whole code point that ends at `offset`, or '' at the start. */
export function characterBefore(text: string, offset: number): string {
  return (text.codePointAt(offset - 2) ?? 0) > 0xffff
    ? text.slice(offset - 2, offset)
    : text.charAt(offset - 1);
}

/** The end of what a sticky pattern matches at `offset`, or `offset` if it does not match. */
export function skipMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** Source text, made short enough and flat enough for a message. */
export function quoteSource(text: string): string {
  const flat = text.slice(0, 40).replace(/\s+/g, ' ');
  return `"${flat}${text.length > 40 ? '…' : ''}"`;
}
