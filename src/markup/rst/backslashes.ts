import type { Range } from '../../base/problem.js';
import { characterAfter, isAlphanumeric, quoteSource } from '../characters.js';
import type { Context } from './context.js';
import { ENUMERATOR } from './enumerators.js';
import type { JoinedLines } from './lines.js';

/**
 * Inside a line these never need an escape, so the backslash was meant to be seen, as in a regular
 * expression.
 */
const NEVER_MARKUP = /[./$%&^~{}?!,;=+#()]/;
const ENDS_MARKUP = /(?:[*`_|]|`:[\w-]+:)$/;
const STARTS_MARKUP = /[*`_|:]/;
/** How far to look for the ends of a word. */
const REACH = 200;

function followsDrive(text: string, offset: number): boolean {
  return /(?:^|[\s("'])[A-Za-z]:$/.test(text.slice(Math.max(0, offset - 3), offset));
}

/** Whether the backslash at `offset` escapes nothing that needs it. */
function isWasted(text: string, offset: number): boolean {
  const before = text.charAt(offset - 1);
  const next = characterAfter(text, offset + 1);
  const opensLine = before === '' || before === '\n';
  if (followsDrive(text, offset) && next !== '\\') return true;
  if (isAlphanumeric(next)) {
    return !(opensLine && ENUMERATOR.test(text.slice(offset + 1, offset + 30)));
  }
  if (next === '' || next === ' ' || next === '\n') {
    return (
      !opensLine &&
      !ENDS_MARKUP.test(text.slice(Math.max(0, offset - 20), offset)) &&
      !STARTS_MARKUP.test(text.charAt(offset + 2))
    );
  }
  return !opensLine && NEVER_MARKUP.test(next) && before + next !== '](';
}

/** The offsets of the backslashes outside `verbatim`, word by word. */
function groupByWord(text: string, verbatim: readonly Range[]): number[][] {
  const words: number[][] = [];
  let literal = 0;
  let previous = -Infinity;
  for (const { index } of text.matchAll(/\\/g)) {
    while ((verbatim[literal]?.end ?? Infinity) <= index) literal += 1;
    if ((verbatim[literal]?.start ?? Infinity) <= index) continue;
    if (index - previous < REACH && !/\s/.test(text.slice(previous, index))) {
      words.at(-1)?.push(index);
    } else {
      words.push([index]);
    }
    previous = index;
  }
  return words;
}

/**
 * RST drops a backslash outside a literal. In a path or before a letter it can only have been meant
 * to stay.
 */
export function cautionBackslashes(
  context: Context,
  passage: JoinedLines,
  verbatim: readonly Range[],
): void {
  const { text } = passage;
  for (const offsets of groupByWord(text, verbatim)) {
    let escaped = -1;
    const wasted = offsets.filter((offset) => {
      if (offset === escaped) return false;
      escaped = offset + 1;
      return isWasted(text, offset);
    });
    const [first] = wasted;
    if (first === undefined) continue;
    const hasOneReading = wasted.some(
      (offset) => isAlphanumeric(characterAfter(text, offset + 1)) || followsDrive(text, offset),
    );
    const fix = offsets.map((offset) => ({ ...passage.locate(offset, offset + 1), text: '\\\\' }));
    const shown = quoteSource(text.slice(first, first + 2).trim());
    const message = `RST drops the backslash of ${shown}; put the word in double backticks, or double the backslash`;
    context.caution(
      'backslash',
      passage.locate(first, first + 1),
      message,
      hasOneReading ? fix : undefined,
    );
  }
}
