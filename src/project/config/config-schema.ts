import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import type { Rule } from '../../base/rule.js';
import { MARKUPS } from '../../markup/markups.js';
import { LEVELS } from '../../model/levels.js';
import { PORTING_PLACES } from '../../model/sections.js';

/** What the tables of the layers above let a config choose from. */
export interface ConfigChoices {
  /** Those in which a changelog can be kept. */
  formats: readonly { name: string; extensions: readonly string[] }[];
  rules: readonly Rule[];
}
const RULE_SETTINGS = ['error', 'warning', 'off'] as const;
export type RuleSetting = (typeof RULE_SETTINGS)[number];
const REFRESH_WORDS = [
  'plugins',
  'plugins-without-removal',
  'fragments',
  'fragments-without-archives',
];

// Each setting's schema is built only when a config uses it: building them all takes a quarter of
// an empty start.
type Builders = Record<string, (choices: ConfigChoices) => z.ZodMiniType>;
type Optional<Shape extends Builders> = {
  [Key in keyof Shape]: z.ZodMiniOptional<z.ZodMiniNullable<ReturnType<Shape[Key]>>>;
};

function makeOptional<Shape extends Builders>(
  builders: Shape,
  choices: ConfigChoices,
  isUsed: (key: string) => boolean = () => true,
): Optional<Shape> {
  const used = Object.entries(builders).filter(([key]) => isUsed(key));
  return Object.fromEntries(
    used.map(([key, build]) => [key, z.nullish(build(choices))]),
  ) as Optional<Shape>;
}

function makeChoice<const Words extends readonly string[]>(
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

const text = once(() => z.string('must be text; put it in quotes'));
const name = once(() => text().check(z.minLength(1, 'must not be empty')));
const flag = once(() => z.pipe(z.transform(unquoteFlag), z.boolean('must be true or false')));
const depth = once(() => {
  const number = z.int('must be a whole number').check(z.minimum(0, 'must not be negative'));
  return z.pipe(z.transform(unquoteNumber), number);
});
const globs = once(() => z.array(name(), 'must be a list of globs'));
const ignored = once(() => z.unknown());

const refresh = once(() => {
  const word = `(?:${REFRESH_WORDS.join('|')})`;
  const message = `must be none, full, or a comma list of ${REFRESH_WORDS.join(', ')}`;
  return z.union(
    [
      flag(),
      z.string().check(z.regex(new RegExp(`^(?:none|full|${word}(?: *, *${word})*)$`), message)),
    ],
    message,
  );
});

function makeFormatChoice({ formats }: ConfigChoices): z.ZodMiniType<string> {
  return makeChoice(formats.map((format) => format.name));
}

function makeGuideName({ formats }: ConfigChoices): z.ZodMiniType<string> {
  const extensions = formats.flatMap((format) => format.extensions);
  const endings = [...extensions, ...extensions.map((extension) => extension.toUpperCase())];
  const pattern = new RegExp(`\\.(?:${endings.map((ending) => ending.slice(1)).join('|')})$`);
  return name().check(z.regex(pattern, `must name a ${extensions.join(' or ')} file`));
}

/** An unknown id passes, for a config that a later version shares. `lint` warns of it. */
function makeRuleSettings({
  rules,
}: ConfigChoices): z.ZodMiniType<Record<string, RuleSetting | false>> {
  // YAML reads a bare `off` as false.
  const setting = z.union(
    [makeChoice(RULE_SETTINGS), z.literal(false)],
    'must be error, warning or off',
  );
  const schema = z.record(text(), setting, 'must be a mapping of rule id to error, warning or off');
  // For editors, which offer these.
  const offered = rules.filter(({ family }) => family !== 'fatal');
  const properties = Object.fromEntries(
    offered.map(({ id, summary }) => [
      id,
      { description: summary, enum: [...RULE_SETTINGS, false] },
    ]),
  );
  return schema.register(z.globalRegistry, { properties });
}

const OUTPUT = {
  filename_version_depth: depth,
  title_version_depth: depth,
  global_toc: flag,
  global_toc_depth: depth,
  per_release_toc: flag,
  per_release_toc_depth: depth,
};

const CHECK = { paths: globs, ignore: globs, always: flag };

const OWN = {
  porting_guide: makeGuideName,
  markdown_style: once(() => makeChoice(['compatible', 'clean'])),
  fragment_markup: once(() => makeChoice(Object.keys(MARKUPS) as (keyof typeof MARKUPS)[])),
  ansible_conventions: flag,
  rules: makeRuleSettings,
  section_levels: once(() =>
    z.record(text(), makeChoice(LEVELS), 'must be a mapping of section to level'),
  ),
  porting_sections: once(() => {
    const place = makeChoice([...PORTING_PLACES, 'none']);
    return z.record(
      text(),
      place,
      'must be a mapping of section to its place in the porting guide',
    );
  }),
  tag_template: once(() => name().check(z.regex(/\{version\}/, 'must hold {version}'))),
  check: (choices: ConfigChoices) =>
    z.looseObject(makeOptional(CHECK, choices), 'must be a mapping'),
};

const TOP = {
  title: text,
  notesdir: name,
  changes_file: name,
  is_other_project: flag,
  sections: once(() =>
    z.union(
      [z.array(z.tuple([name(), text()])), z.record(text(), text())],
      'must be a list of [name, title] pairs, or a mapping of name to title',
    ),
  ),
  prelude_section_name: name,
  prelude_section_title: text,
  trivial_section_name: text,
  keep_fragments: flag,
  archive_path_template: name,
  prevent_known_fragments: flag,
  ignore_other_fragment_extensions: flag,
  use_fqcn: flag,
  flatmap: flag,
  add_plugin_period: flag,
  mention_ancestor: flag,
  use_semantic_versioning: flag,
  pre_release_tag_re: text,
  always_refresh: refresh,
  changelog_sort: once(() =>
    makeChoice(['alphanumerical', 'version', 'version_reversed', 'unsorted']),
  ),
  changelog_nice_yaml: flag,
  output: (choices: ConfigChoices) => {
    const keys = {
      file: name(),
      format: makeFormatChoice(choices),
      ...makeOptional(OUTPUT, choices),
    };
    const output = z.looseObject(keys, 'must be a mapping with file and format');
    return z.array(output, 'must be a list of mappings with file and format');
  },
  changelog_filename_template: name,
  changelog_filename_version_depth: depth,
  output_formats: (choices: ConfigChoices) =>
    z.array(makeFormatChoice(choices), 'must be a list, such as [rst, md]'),
  sanitize_changelog: ignored,
  vcs: ignored,
  new_plugins_after_name: ignored,
  release_tag_re: ignored,
  fraglog: (choices: ConfigChoices) =>
    z.looseObject(makeOptional(OWN, choices), 'must be a mapping'),
};

/** A null counts as absent, except that it turns the trivial section off. */
export type Settings = z.infer<z.ZodMiniObject<Optional<typeof TOP>>>;

/** The schema of changelogs/config.yaml, or of as much of it as `isUsed` picks. */
export function configSchema(
  choices: ConfigChoices,
  isUsed?: (key: string) => boolean,
): z.ZodMiniType<Settings> {
  const shape = { changes_format: makeChoice(['combined']), ...makeOptional(TOP, choices, isUsed) };
  return z.looseObject(shape, 'must be a mapping of settings; "fraglog init" writes one');
}

export const CONFIG_KEYS = {
  top: ['changes_format', ...Object.keys(TOP)],
  output: ['file', 'format', ...Object.keys(OUTPUT)],
  own: Object.keys(OWN),
  check: Object.keys(CHECK),
};
