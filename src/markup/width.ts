import { eastAsianWidth } from 'get-east-asian-width';
import { isCombining } from './characters.js';

/**
 * The columns that a title takes, and so the length of its underline: two for a wide character,
 * none for an accent.
 */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
    if (stacksOnItsBase(character)) width -= 1;
  }
  return width;
}

// docutils discounts only marks of a combining class above zero. JavaScript does not expose the
// class, but normalization reorders such a mark against one of the highest class (U+0345) or the
// lowest (U+0334).
function stacksOnItsBase(character: string): boolean {
  if (!isCombining(character)) return false;
  const mark = character.normalize('NFD');
  return [`\u0345${mark}`, `${mark}\u0334`].some((pair) => pair.normalize('NFD') !== pair);
}
