title: Acme.Kiln
changes_file: changelog.yaml
changes_format: combined
changelog_filename_template: ../CHANGELOG.rst
changelog_filename_version_depth: 0
output_formats: [rst, md]
use_fqcn: true
add_plugin_period: true
ignore_other_fragment_extensions: true
