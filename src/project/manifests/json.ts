import { parse, type ParseError, visit } from 'jsonc-parser';
import type { FraglogError } from '../../base/failure.js';
import { LIMITS } from '../../base/limits.js';
import { FILE_START } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { PlacedText } from './placed-text.js';
import { manifestFailure } from './read-manifest.js';

/** Node's own message gives the place in some versions and for some mistakes only. */
function locateJsonError(text: string, isLoose = false): number | undefined {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: !isLoose, allowTrailingComma: isLoose });
  } catch {
    // Nesting too deep for the stack has no one place.
  }
  return errors[0]?.offset;
}

function refuseJson(file: SourceFile, start: number): FraglogError {
  const message = /^\/[/*]/.test(file.text.slice(start, start + 2))
    ? 'invalid JSON: this file may hold no comment; remove it'
    : 'invalid JSON; look for a missing or extra comma, quote or bracket near here';
  return manifestFailure(file, { start, end: start }, message);
}

export function parseJson(file: SourceFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch {
    throw refuseJson(file, locateJsonError(file.text) ?? 0);
  }
}

/** Every string value with its place. */
export function listJsonTexts(file: SourceFile): PlacedText[] {
  parseJson(file);
  return collectTexts(file);
}

/** The same for a file whose tool takes comments and trailing commas. */
export function listLooseJsonTexts(file: SourceFile): PlacedText[] {
  const start = locateJsonError(file.text, true);
  if (start !== undefined) throw refuseJson(file, start);
  return collectTexts(file);
}

function collectTexts(file: SourceFile): PlacedText[] {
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
