title: Acme.Mill
changes_format: combined
changes_file: changelog.yaml
keep_fragments: true
always_refresh: full
mention_ancestor: false
output:
  - file: CHANGELOG.rst
    format: rst
