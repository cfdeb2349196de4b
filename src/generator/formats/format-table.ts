import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { htmlFormat } from './html.js';
import { jsonFormat } from './json.js';
import { markdownFormat } from './markdown.js';
import { rstFormat } from './rst.js';
import { plainTextFormat } from './text.js';

/** Every output format. The flags, the config and the library take their choices from here. */
export const FORMATS = [
  markdownFormat,
  rstFormat,
  htmlFormat,
  jsonFormat,
  plainTextFormat,
] as const;

export type Format = (typeof FORMATS)[number];
export type DocumentFormat = Format['name'];
export type ChangelogFormat = Extract<Format, { kind: 'text' }>['name'];

export const TEXT_FORMATS = FORMATS.filter((format) => format.kind === 'text');

export function requireFormat<Choice extends Format>(
  choices: readonly Choice[],
  name: string,
): Choice {
  const format = choices.find((choice) => choice.name === name);
  if (format) return format;
  const names = choices.map((choice) => choice.name).join(', ');
  throw new FraglogError(`there is no format "${name}" here; use one of ${names}`);
}

/** The format that a file's name asks for. */
export function matchExtension<Choice extends Format>(
  choices: readonly Choice[],
  file: string,
): Choice | undefined {
  const extension = path.extname(file).toLowerCase();
  return choices.find(({ extensions }) => extensions.includes(extension));
}
