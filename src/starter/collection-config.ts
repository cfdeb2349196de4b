import { DEFAULT_SECTIONS } from '../model/sections.js';
import { emitSettings, NO, toMapping, YES } from './emit-config.js';

/** The config that `init` writes for a collection, and with `--is-other-project`. */
export function writeCollectionConfig(
  title: string,
  isOtherProject: boolean,
  isSemantic: boolean,
): string {
  const shared = emitSettings({
    title,
    ...(isOtherProject && {
      is_other_project: YES,
      use_semantic_versioning: isSemantic ? YES : NO,
    }),
    changes_file: 'changelog.yaml',
    changes_format: 'combined',
    changelog_nice_yaml: YES,
    changelog_sort: 'version',
    notesdir: 'fragments',
    keep_fragments: NO,
    ignore_other_fragment_extensions: YES,
    use_fqcn: YES,
    add_plugin_period: YES,
    mention_ancestor: YES,
    output: ['rst', 'md'].map((format) => toMapping({ file: `CHANGELOG.${format}`, format })),
    prelude_section_name: 'release_summary',
    prelude_section_title: 'Release Summary',
    trivial_section_name: 'trivial',
    sections: Array.from(DEFAULT_SECTIONS.titles, ([name, words]) => ({
      verbatim: `[${name}, ${words}]`,
    })),
  });
  const own = emitSettings({
    fraglog: toMapping({ markdown_style: 'clean', porting_guide: 'PORTING_GUIDE.md' }),
  });
  return `---\n${shared}# antsibull-changelog ignores the settings below.\n${own}`;
}
