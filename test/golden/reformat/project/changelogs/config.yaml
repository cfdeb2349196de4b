title: Ferry
is_other_project: true
changes_format: combined
changes_file: changelog.yaml
changelog_sort: unsorted
changelog_nice_yaml: true
