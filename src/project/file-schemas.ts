import * as z from 'zod/mini';
import { nameAddSection, OBJECT_TYPES, PLUGIN_TYPES } from '../model/plugin-types.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';

// The shapes of fragments and of the history, for editors. The validator checks the same, with
// places and fixes.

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

const shortName = text.check(z.regex(/^[^.]*$/));
const storedModule = z.looseObject({
  name: shortName,
  description: text,
  namespace: text.check(z.regex(/^[^ /\\]*$/)),
});

function storedByType(types: readonly string[], name: z.ZodMiniType): z.ZodMiniType {
  const stored = z.looseObject({ name, description: text, namespace: z.optional(z.null()) });
  return z.nullish(z.strictObject(optionalKeys(types, () => z.array(stored))));
}

/** Any other name may be a section or the summary that a config defines. */
const changes = z.catchall(
  z.object({
    [DEFAULT_SECTIONS.summary]: z.optional(text),
    ...optionalKeys(DEFAULT_SECTIONS.titles.keys(), () => entries),
  }),
  z.union([text, entries]),
);

const release = z.looseObject({
  release_date: text.check(z.regex(z.regexes.date)),
  codename: z.nullish(text),
  changes: z.nullish(changes),
  fragments: z.nullish(entries),
  modules: z.nullish(z.array(storedModule)),
  // The name of a plugin in a subfolder has dots.
  plugins: storedByType(
    PLUGIN_TYPES.filter((type) => type !== 'module'),
    text,
  ),
  objects: storedByType(OBJECT_TYPES, shortName),
});

export const historySchema = z.looseObject({
  ancestor: z.nullish(version),
  releases: z.record(version, release),
});
