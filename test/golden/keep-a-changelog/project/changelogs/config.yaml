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
  added: Added
  fixed: Fixed
fraglog:
  layout: keep-a-changelog
  fragment_markup: md
  release_heading: "{name} [{version}] ({date})"
  insert_after: new releases go here
  issue_url: https://bugs.example.com/issues/{number}
  version_files:
    - file: version.txt
      template: v{version}
