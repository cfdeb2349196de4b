title: Sundial
is_other_project: true
changes_format: combined
changes_file: changelog.yaml
output:
  - { file: CHANGELOG.md, format: md }
  - { file: CHANGELOG.rst, format: rst }
fraglog:
  markdown_style: clean
