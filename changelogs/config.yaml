---
title: fraglog
is_other_project: true
use_semantic_versioning: true
changes_format: combined
changes_file: changelog.yaml
changelog_nice_yaml: true
changelog_sort: version
ignore_other_fragment_extensions: true
output:
  - file: CHANGELOG.md
    format: md
sections:
  breaking: Breaking Changes
  added: Added
  changed: Changed
  deprecated: Deprecated
  removed: Removed
  fixed: Fixed
  security: Security
fraglog:
  layout: keep-a-changelog
  fragment_markup: md
  section_levels:
    breaking: major
    added: minor
    changed: minor
    deprecated: minor
    removed: major
  porting_sections:
    breaking: breaking_changes
    deprecated: deprecated_features
    removed: removed_features
  rules:
    missing-summary: "off"
  check:
    paths: [src/**, templates/**, action.yml]
