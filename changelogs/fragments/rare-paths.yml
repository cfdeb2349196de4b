added:
  - The output format `txt` writes plain text.
  - "`lint-changelog-yaml --fix` mends the faults that have one reading."
  - "`verify` stops only for faults in the release at hand, and warns of those in others."
  - "`lint` warns of a dot file that holds a fragment."
  - The library's run-time libraries are `dependencies`, so `npm audit` sees them.
  - The config's schema lists the rule ids.
fixed:
  - "`lint-changelog-yaml` refuses what antsibull-changelog refuses, such as a missing or unquoted date, or a null section."
  - A plugin without a description is stored with `''`, and trivial fragments alone leave an empty `changes`.
  - An empty section keeps its heading in the changelog, and `--only-latest` keeps the release's table of contents.
  - Trivial entries are never stored, even if `sections` lists them. Set `trivial_section_name` to null to publish them.
  - With `vcs` set to `auto` or `git`, a plugin that git ignores is not announced.
  - Filter aliases and roles documented in JSON are collected, and a sidecar file without code is not.
  - A cumulative first release announces only its own plugins.
  - A plugin in a subfolder passes `verify` once it is released.
  - "`generate` refuses a version that is no release, and a missing file is a lint error."
  - Booleans and numbers in the config may stand in quotes, and an empty title means the default.
