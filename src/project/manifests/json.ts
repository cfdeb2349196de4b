import { parse, type ParseError, visit } from 'jsonc-parser';
import { LIMITS } from '../../base/limits.js';
import { FILE_START } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { PlacedText } from './placed-text.js';
import { manifestFailure } from './read-manifest.js';

/** Node's own message gives the place in some versions and for some mistakes only. */
function locateJsonError(text: string): number {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch {
    // Nesting too deep for the stack has no one place.
  }
  return errors[0]?.offset ?? 0;
}

export function parseJson(file: SourceFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch {
    const start = locateJsonError(file.text);
    const message = 'invalid JSON; look for a missing or extra comma, quote or bracket near here';
    throw manifestFailure(file, { start, end: start }, message);
  }
}

/** Every string value with its place. */
export function listJsonTexts(file: SourceFile): PlacedText[] {
  parseJson(file);
  const texts: PlacedText[] = [];
  let depth = 0;
  const enter = (): void => {
    if (++depth <= LIMITS.nesting) return;
    const message = `the file nests deeper than the limit of ${LIMITS.nesting} levels; flatten it`;
    throw manifestFailure(file, FILE_START, message);
  };
  const leave = (): void => void depth--;
  visit(file.text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onLiteralValue(text: unknown, offset, length, _line, _column, getKeys) {
      if (typeof text !== 'string') return;
      texts.push({
        keys: getKeys().map(String),
        text,
        start: offset + 1,
        end: offset + length - 1,
      });
    },
  });
  return texts;
}
