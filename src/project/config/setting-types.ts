import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import type { Rule } from '../../base/rule.js';

/** What the tables of the layers above let a config choose from. */
export interface ConfigChoices {
  /** Those in which a changelog can be kept. */
  formats: readonly { name: string; extensions: readonly string[] }[];
  rules: readonly Rule[];
}

// Each setting's schema is built only when a config uses it: building them all takes a quarter of
// an empty start.
type Builders = Record<string, (choices: ConfigChoices) => z.ZodMiniType>;
export type Optional<Shape extends Builders> = {
  [Key in keyof Shape]: z.ZodMiniOptional<z.ZodMiniNullable<ReturnType<Shape[Key]>>>;
};

export function makeOptional<Shape extends Builders>(
  builders: Shape,
  choices: ConfigChoices,
  isUsed: (key: string) => boolean = () => true,
): Optional<Shape> {
  const used = Object.entries(builders).filter(([key]) => isUsed(key));
  return Object.fromEntries(
    used.map(([key, build]) => [key, z.nullish(build(choices))]),
  ) as Optional<Shape>;
}

export function makeChoice<const Words extends readonly string[]>(
  words: Words,
): z.ZodMiniEnum<{ [Word in Words[number]]: Word }> {
  return z.enum(
    words,
    words.length === 1 ? `must be ${words[0]}` : `must be one of ${words.join(', ')}`,
  );
}

/** antsibull-changelog takes a boolean in quotes, and 0 and 1. */
function unquoteFlag(value: unknown): unknown {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  if (/^(?:true|yes|on|[ty1])$/i.test(String(value))) return true;
  return /^(?:false|no|off|[fn0])$/i.test(String(value)) ? false : value;
}

function unquoteNumber(value: unknown): unknown {
  return typeof value === 'string' && /^ *[-+]?\d+(?:\.0*)? *$/.test(value) ? Number(value) : value;
}

export const text = once(() => z.string('must be text; put it in quotes'));
export const name = once(() => text().check(z.minLength(1, 'must not be empty')));
export const flag = once(() =>
  z.pipe(z.transform(unquoteFlag), z.boolean('must be true or false')),
);
export const depth = once(() => {
  const number = z.int('must be a whole number').check(z.minimum(0, 'must not be negative'));
  return z.pipe(z.transform(unquoteNumber), number);
});
export const globs = once(() => z.array(name(), 'must be a list of globs'));

/** The values of a group of settings, as written. */
export type SettingValues<Shape extends Builders> = z.infer<z.ZodMiniObject<Optional<Shape>>>;
