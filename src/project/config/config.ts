import type { EcosystemDefaults } from '../../model/ecosystem.js';
import type { Level } from '../../model/levels.js';
import { DEFAULT_LEVELS, DEFAULT_SECTIONS, type Sections } from '../../model/sections.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { pep440Versions, semanticVersions } from '../../model/versions.js';
import type { Refresh } from '../options.js';
import type { ConfigFile } from './config-file.js';
import type { ConfigSettings, RuleSetting } from './config-schema.js';
import { type DocumentSettings, resolveDocumentSettings } from './document-settings.js';
import { type MarkupSettings, resolveMarkupSettings } from './markup-settings.js';
import { type OutputSetting, resolveOutputs } from './output-settings.js';
import { ownPrereleaseTest } from './prerelease.js';
import { type ReleaseSettings, resolveReleaseSettings } from './release-settings.js';
import { resolveStyleSettings, type StyleSettings } from './style-settings.js';

/** The config with every default filled in. docs/configuration.md explains each setting. */
export interface Config extends DocumentSettings, MarkupSettings, ReleaseSettings, StyleSettings {
  source: ConfigFile;
  title: string;
  sections: Sections;
  versions: VersionScheme;
  keepFragments: boolean;
  archiveTemplate: string | undefined;
  preventKnownFragments: boolean;
  onlyYamlExtensions: boolean;
  useFqcn: boolean;
  flatmap: boolean;
  addPluginPeriod: boolean;
  mentionAncestor: boolean;
  /** What git ignores is not part of the project. */
  heedsGitignore: boolean;
  refresh: Refresh;
  sort: NonNullable<ConfigSettings['changelog_sort']>;
  niceYaml: boolean;
  outputs: OutputSetting[];
  ansibleConventions: boolean;
  rules: Map<string, RuleSetting>;
  levels: Map<string, Level>;
  check: { paths: string[] | undefined; ignore: string[]; always: boolean };
}

export const FULL_REFRESH: Refresh = { plugins: 'allow-removal', fragments: 'with-archives' };
export const DEFAULT_PRERELEASE = /\.\d+(?:[ab]|rc)+\d*$/;

function pythonVersions(source: ConfigFile): VersionScheme {
  const versions = pep440Versions(DEFAULT_PRERELEASE);
  return {
    ...versions,
    isPrerelease: ownPrereleaseTest(source) ?? ((version) => versions.isPrerelease(version)),
  };
}

function parseRefresh(setting: ConfigSettings['always_refresh']): Refresh {
  if (setting === true || setting === 'full') return FULL_REFRESH;
  const words = typeof setting === 'string' ? setting.split(',').map((word) => word.trim()) : [];
  const refresh: Refresh = {};
  if (words.includes('plugins-without-removal')) refresh.plugins = 'prevent-removal';
  if (words.includes('plugins')) refresh.plugins = 'allow-removal';
  if (words.includes('fragments-without-archives')) refresh.fragments = 'without-archives';
  if (words.includes('fragments')) refresh.fragments = 'with-archives';
  return refresh;
}

/**
 * A section that asks for a major version is a breaking change, unless it has a place of its own.
 */
function resolvePortingPlaces({ fraglog }: ConfigSettings): Sections['porting'] {
  const places = new Map(DEFAULT_SECTIONS.porting);
  for (const [section, level] of Object.entries(fraglog?.section_levels ?? {})) {
    if (level === 'major' && !places.has(section)) places.set(section, 'breaking_changes');
  }
  for (const [section, place] of Object.entries(fraglog?.porting_sections ?? {})) {
    if (place === 'none') places.delete(section);
    else places.set(section, place);
  }
  return places;
}

function resolveSections(settings: ConfigSettings, defaults: EcosystemDefaults): Sections {
  const listed = settings.sections ?? [...DEFAULT_SECTIONS.titles];
  const titles = new Map(Array.isArray(listed) ? listed : Object.entries(listed));
  const summary = settings.prelude_section_name ?? DEFAULT_SECTIONS.summary;
  const summaryTitle =
    titles.get(summary) ?? settings.prelude_section_title ?? DEFAULT_SECTIONS.summaryTitle;
  const usualTrivial = defaults.hasTrivialSection ? DEFAULT_SECTIONS.trivial : undefined;
  const trivial =
    settings.trivial_section_name === undefined ? usualTrivial : settings.trivial_section_name;
  titles.delete(summary);
  // A title for the trivial section serves only what the history holds already.
  return {
    titles,
    summary,
    summaryTitle,
    trivial: trivial || undefined,
    porting: resolvePortingPlaces(settings),
  };
}

export function resolveConfig(source: ConfigFile, defaults: EcosystemDefaults): Config {
  const { settings } = source;
  const own = settings.fraglog ?? {};
  const semantic = settings.use_semantic_versioning ?? defaults.semanticVersions;
  return {
    source,
    ...resolveDocumentSettings(own),
    ...resolveStyleSettings(own),
    ...resolveMarkupSettings(own),
    ...resolveReleaseSettings(own),
    title: settings.title || 'Ansible',
    sections: resolveSections(settings, defaults),
    versions: semantic ? semanticVersions() : pythonVersions(source),
    keepFragments: settings.keep_fragments ?? false,
    archiveTemplate: settings.archive_path_template ?? undefined,
    preventKnownFragments: settings.prevent_known_fragments ?? settings.keep_fragments ?? false,
    onlyYamlExtensions: settings.ignore_other_fragment_extensions ?? false,
    useFqcn: settings.use_fqcn ?? false,
    flatmap: settings.flatmap ?? defaults.flatmap,
    addPluginPeriod: settings.add_plugin_period ?? false,
    mentionAncestor: settings.mention_ancestor ?? true,
    heedsGitignore: settings.vcs === 'auto' || settings.vcs === 'git',
    refresh: parseRefresh(settings.always_refresh),
    sort: settings.changelog_sort ?? 'alphanumerical',
    niceYaml: settings.changelog_nice_yaml ?? false,
    outputs: resolveOutputs(source),
    ansibleConventions: own.ansible_conventions ?? defaults.conventions,
    rules: new Map(
      Object.entries(own.rules ?? {}).map(([rule, setting]) => [rule, setting || 'off']),
    ),
    levels: new Map(Object.entries({ ...DEFAULT_LEVELS, ...own.section_levels })),
    check: {
      paths: own.check?.paths ?? undefined,
      ignore: own.check?.ignore ?? [],
      always: own.check?.always ?? false,
    },
  };
}
