title: Acme.Hive
changes_format: combined
changes_file: changelog.yaml
archive_path_template: changelogs/archive/v{version}
prevent_known_fragments: true
flatmap: true
changelog_filename_template: CHANGELOG-v%s.rst
changelog_filename_version_depth: 1
output_formats: [rst, md]
