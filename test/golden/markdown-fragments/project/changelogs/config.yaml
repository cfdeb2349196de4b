title: Lantern
is_other_project: true
use_semantic_versioning: true
changes_format: combined
changes_file: changelog.yaml
sections:
  api_changes: API Changes
  bugfixes: Bugfixes
output:
  - { file: CHANGELOG.md, format: md }
  - { file: CHANGELOG.rst, format: rst }
fraglog:
  fragment_markup: md
  markdown_style: clean
  section_levels:
    api_changes: major
