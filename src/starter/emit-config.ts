import { isEmptyData } from '../yaml/data.js';
import { emitYaml, type YamlOut } from '../yaml/write/emit.js';

/** Settings by name. An undefined or empty one is left out. */
export type StarterSettings = Record<string, YamlOut | undefined>;

export const YES = { verbatim: 'true' };
export const NO = { verbatim: 'false' };

export function toMapping(values: StarterSettings): Map<string, YamlOut> {
  const pairs = Object.entries(values).flatMap(([key, value]) =>
    value === undefined || isEmptyData(value) ? [] : [[key, value] as const],
  );
  return new Map(pairs);
}

/** In a style that Prettier and yamllint both take. */
export function emitSettings(settings: StarterSettings): string {
  return emitYaml(toMapping(settings), {
    nice: true,
    indentLists: true,
    step: 2,
    isFormatted: true,
  });
}
