---
title: widget
is_other_project: true
use_semantic_versioning: true
changes_format: combined
changes_file: changelog.yaml
changelog_nice_yaml: true
output:
  - file: CHANGELOG.md
    format: md
sections:
  added: ADDED
  fixed: FIXED
fraglog:
  layout: keep-a-changelog
  fragment_markup: md
  calendar_version: YY.MM.MICRO
  release_template: |-
    ## {version}

    _{date}_
  date_format: "%B %-d, %Y"
  section_template: "{title}:"
  bullet: "*"
  spaced_entries: true
  entry_order: written
  issue_format: "#{number}"
  pr_format: "[PR {number}]({url})"
