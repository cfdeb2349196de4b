import type { Level } from '../model/levels.js';
import { findMeaning, guessMeaning } from '../model/section-meanings.js';
import { DEFAULT_LEVELS, DEFAULT_SECTIONS } from '../model/sections.js';
import { DATED_HEADING } from '../project/config/document-settings.js';
import type { YamlOut } from '../yaml/write/emit.js';
import { emitSettings, NO, type StarterSettings, toMapping, YES } from './emit-config.js';

// The config that `init` and `import` write outside Ansible.

export interface StarterSection {
  name: string;
  title: string;
  /** The default goes by its name and title. */
  level?: Level | undefined;
  /** The name of the section that it is a part of, whose meaning it shares. */
  partOf?: string | undefined;
}

export interface Starter {
  title: string;
  isSemantic: boolean;
  /** A collection that comes from another tool keeps that one's layout. */
  isCollection?: boolean;
  /** Undefined for a root that only lists packages. */
  changelog?:
    | { file: string; format: string; markup: string; sections: readonly StarterSection[] }
    | undefined;
  /** Further settings under `fraglog:`. */
  own?: StarterSettings;
  /** The last release, where nothing else would tell of it. */
  ancestor?: string | undefined;
}

export const KEEP_A_CHANGELOG_SECTIONS: readonly StarterSection[] = [
  { name: 'breaking', title: 'Breaking Changes' },
  ...['Added', 'Changed', 'Deprecated', 'Removed', 'Fixed', 'Security'].map((title) => ({
    name: title.toLowerCase(),
    title,
  })),
];

/** Those sections, under the titles that a changelog has for them. */
export function retitleUsualSections(titles: readonly string[]): StarterSection[] {
  return KEEP_A_CHANGELOG_SECTIONS.map(({ name, title }) => {
    const alike = titles.filter((other) => findMeaning(other) === findMeaning(name));
    return { name, title: alike.includes(title) ? title : (alike[0] ?? title) };
  });
}

export function writeEmptyHistory(ancestor?: string): string {
  return `---\n${emitSettings({ ancestor: ancestor ?? { verbatim: 'null' } })}releases: {}\n`;
}

export function guessLevel({ name, title, level, partOf = name }: StarterSection): Level {
  return level ?? guessMeaning(partOf, title)?.level ?? 'patch';
}

/** A section that the defaults would grade or place otherwise is named even where it is plain. */
function describeSections(sections: readonly StarterSection[]): Record<string, YamlOut> {
  const levels = new Map<string, YamlOut>();
  const places = new Map<string, YamlOut>();
  for (const section of sections) {
    const { name, title, partOf = name } = section;
    const meaning = guessMeaning(partOf, title);
    const level = guessLevel(section);
    if (level !== 'patch' || Object.hasOwn(DEFAULT_LEVELS, name)) levels.set(name, level);
    if (meaning?.place) places.set(name, meaning.place);
  }
  return { section_levels: levels, porting_sections: places };
}

export function writePlainConfig({
  title,
  isSemantic,
  isCollection,
  changelog,
  own = {},
}: Starter): string {
  const heading = own.release_heading === DATED_HEADING ? undefined : own.release_heading;
  const layout = changelog && {
    layout: 'keep-a-changelog',
    fragment_markup: changelog.markup,
    ...describeSections(changelog.sections),
    rules: toMapping({ 'missing-summary': 'off' }),
  };
  const settings = emitSettings({
    title,
    is_other_project: isCollection ? undefined : YES,
    use_semantic_versioning: isSemantic ? YES : NO,
    changes_format: 'combined',
    ...(changelog && {
      changes_file: 'changelog.yaml',
      changelog_nice_yaml: YES,
      changelog_sort: 'version',
      ignore_other_fragment_extensions: YES,
      trivial_section_name: changelog.sections.some(({ name }) => name === DEFAULT_SECTIONS.trivial)
        ? 'hidden'
        : undefined,
      output: [toMapping({ file: changelog.file, format: changelog.format })],
      sections: new Map(changelog.sections.map((section) => [section.name, section.title])),
    }),
    fraglog: toMapping({ ...layout, ...own, release_heading: heading }),
  });
  return `---\n${settings}`;
}
