import { parse, TomlError } from 'smol-toml';
import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { findText } from './placed-text.js';
import { manifestFailure } from './read-manifest.js';
import { listTomlTexts } from './toml-texts.js';

export function parseToml(file: SourceFile): unknown {
  try {
    return parse(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesAbove = file.text.split('\n', error.line - 1);
    const start = linesAbove.reduce((offset, line) => offset + line.length + 1, error.column - 1);
    const cause = error.message.replace(/^Invalid TOML document: |\n[^]*/g, '');
    throw manifestFailure(file, { start, end: start }, `invalid TOML: ${cause}; fix this line`);
  }
}

/** The value under a dotted key. */
export function lookUp(data: unknown, dotted: string): unknown {
  return dotted
    .split('.')
    .reduce((table, key) => (table as Record<string, unknown> | undefined)?.[key], data);
}

export function findFirstText(data: unknown, keys: readonly string[]): string | undefined {
  return keys.map((key) => lookUp(data, key)).find((value) => typeof value === 'string');
}

/** The place of the first of the dotted keys that holds a string. */
export function locateVersion(text: string, keys: readonly string[]): Range | undefined {
  const texts = listTomlTexts(text);
  const [found] = keys.flatMap((key) => findText(texts, ...key.split('.')) ?? []);
  return found && { start: found.start, end: found.end };
}
