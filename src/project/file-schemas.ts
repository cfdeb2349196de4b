import * as z from 'zod/mini';
import { nameAddSection, OBJECT_TYPES, PLUGIN_TYPES } from '../model/plugin-types.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';

// The shapes of fragments and of the history, for editors. The validator checks the same, with places and fixes.

const text = z.string();
const entries = z.array(text);
const item = z.strictObject({ name: text, description: text, namespace: z.optional(z.null()) });
const module = z.strictObject({ name: text, description: text, namespace: text });

function optionalKeys(
  keys: Iterable<string>,
  valueOf: (key: string) => z.ZodMiniType,
): Record<string, z.ZodMiniType> {
  return Object.fromEntries(Array.from(keys, (key) => [key, z.optional(valueOf(key))]));
}

/** For the default sections. */
export const fragmentSchema = z.strictObject({
  [DEFAULT_SECTIONS.summary]: z.optional(text),
  ...optionalKeys([...DEFAULT_SECTIONS.titles.keys(), DEFAULT_SECTIONS.trivial], () => entries),
  ...optionalKeys(PLUGIN_TYPES.map(nameAddSection), (key) =>
    z.array(key.endsWith('.module') ? module : item),
  ),
  ...optionalKeys(OBJECT_TYPES.map(nameAddSection), () => z.array(item)),
});

/** A pattern of JSON Schema takes no flags. */
function anyCase(words: string): string {
  return words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

const SEMANTIC = String.raw`\d+\.\d+\.\d+(?:-[\dA-Za-z.-]+)?(?:\+[\dA-Za-z.-]+)?`;
const PEP_440 = [
  String.raw`(?:\d+!)?\d+(?:\.\d+)*`,
  String.raw`(?:[-_.]?(?:${anyCase('a|b|c|rc|alpha|beta|pre|preview')})[-_.]?\d*)?`,
  String.raw`(?:-\d+|[-_.]?(?:${anyCase('post|rev|r')})[-_.]?\d*)?`,
  String.raw`(?:[-_.]?${anyCase('dev')}[-_.]?\d*)?`,
  String.raw`(?:\+[\dA-Za-z]+(?:[-_.][\dA-Za-z]+)*)?`,
].join('');

/** Of either scheme, since the config picks one. */
const version = text.check(z.regex(new RegExp(`^[vV]?(?:${SEMANTIC}|${PEP_440})$`)));

// In the history an empty value counts as absent.
const storedTexts = z.nullable(z.array(z.nullable(text)));

function storedItems(namespace: z.ZodMiniType): z.ZodMiniType {
  const name = text.check(z.regex(/^[^.]*$/));
  return z.nullable(
    z.array(
      z.looseObject({ name, description: z.nullish(text), namespace: z.optional(namespace) }),
    ),
  );
}

function storedByType(types: readonly string[]): z.ZodMiniType {
  return z.nullish(z.strictObject(optionalKeys(types, () => storedItems(z.null()))));
}

/** Any other name may be a section or the summary that a config defines. */
const changes = z.catchall(
  z.object({
    [DEFAULT_SECTIONS.summary]: z.nullish(text),
    ...optionalKeys(DEFAULT_SECTIONS.titles.keys(), () => storedTexts),
  }),
  z.union([text, storedTexts]),
);

const release = z.looseObject({
  release_date: z.nullish(text.check(z.regex(z.regexes.date))),
  codename: z.nullish(z.union([text, z.number(), z.boolean()])),
  changes: z.nullish(changes),
  fragments: z.optional(storedTexts),
  modules: z.optional(storedItems(z.nullable(text.check(z.regex(/^[^ /\\]*$/))))),
  plugins: storedByType(PLUGIN_TYPES.filter((type) => type !== 'module')),
  objects: storedByType(OBJECT_TYPES),
});

export const historySchema = z.looseObject({
  // Without quotes, a version of two parts is a number.
  ancestor: z.nullish(z.union([version, z.number().check(z.minimum(0))])),
  releases: z.nullish(z.record(version, z.nullable(release))),
});
