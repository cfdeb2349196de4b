import { parse, TomlError } from 'smol-toml';
import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { manifestFailure } from './read-manifest.js';

const MAX_VERSION_CANDIDATES = 20;

export function parseToml(file: SourceFile): unknown {
  try {
    return parse(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesAbove = file.text.split('\n', error.line - 1);
    const start = linesAbove.reduce((offset, line) => offset + line.length + 1, error.column - 1);
    const cause = error.message.replace(/^Invalid TOML document: |\n[^]*/g, '');
    throw manifestFailure(file, { start, end: start }, `invalid TOML: ${cause}; mend this line`);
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

/**
 * TOML has many ways to write one key, so each `version = "…"` is changed in turn to see which one
 * counts.
 */
export function locateVersion(text: string, keys: readonly string[]): Range | undefined {
  const candidates = [...text.matchAll(/(?<=\bversion["']?[ \t]*=[ \t]*["'])[\w.!+-]+(?=["'])/g)];
  return candidates
    .slice(0, MAX_VERSION_CANDIDATES)
    .map(({ 0: version, index }) => ({ start: index, end: index + version.length }))
    .find(
      ({ start, end }) =>
        findFirstText(parse(`${text.slice(0, start)}probe${text.slice(end)}`), keys) === 'probe',
    );
}
