title: Acme.Canal
changes_format: combined
changes_file: changelog.yaml
output:
  - { file: CHANGELOG.rst, format: rst }
fraglog:
  porting_guide: PORTING_GUIDE.md
  porting_sections:
    security_fixes: major_changes
    known_issues: none
