import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { LEVELS } from '../../model/levels.js';
import { PORTING_PLACES } from '../../model/sections.js';
import { DOCUMENT_SETTINGS } from './document-settings.js';
import { MARKUP_SETTINGS } from './markup-settings.js';
import { RELEASE_SETTINGS } from './release-settings.js';
import {
  type ConfigChoices,
  depth,
  flag,
  globs,
  makeChoice,
  makeOptional,
  name,
  type SettingValues,
  text,
} from './setting-types.js';
import { STYLE_SETTINGS } from './style-settings.js';

const RULE_SETTINGS = ['error', 'warning', 'off'] as const;
export type RuleSetting = (typeof RULE_SETTINGS)[number];
const REFRESH_WORDS = [
  'plugins',
  'plugins-without-removal',
  'fragments',
  'fragments-without-archives',
];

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
  ...DOCUMENT_SETTINGS,
  ...STYLE_SETTINGS,
  ...MARKUP_SETTINGS,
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
  ...RELEASE_SETTINGS,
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
export type ConfigSettings = SettingValues<typeof TOP>;

/** The schema of changelogs/config.yaml, or of as much of it as `isUsed` picks. */
export function configSchema(
  choices: ConfigChoices,
  isUsed?: (key: string) => boolean,
): z.ZodMiniType<ConfigSettings> {
  const shape = { changes_format: makeChoice(['combined']), ...makeOptional(TOP, choices, isUsed) };
  return z.looseObject(shape, 'must be a mapping of settings; "fraglog init" writes one');
}

export const CONFIG_KEYS = {
  top: ['changes_format', ...Object.keys(TOP)],
  output: ['file', 'format', ...Object.keys(OUTPUT)],
  own: Object.keys(OWN),
  check: Object.keys(CHECK),
};
