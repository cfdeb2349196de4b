title: Loom
is_other_project: true
changes_format: combined
changes_file: history.yaml
notesdir: pending
changelog_sort: version
pre_release_tag_re: '\.dev\d+$'
prelude_section_name: overview
prelude_section_title: Overview
trivial_section_name: chores
sections:
  - [mended, Mended]
  - [added, Added]
output:
  - file: docs/news-%s.rst
    format: rst
    filename_version_depth: 1
    title_version_depth: 2
