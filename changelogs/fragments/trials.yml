---
added:
  - "`verify` warns of a tag that lacks a part of its release, and takes the newest release where no manifest states a version."
  - "`generate` and `release` warn of an entry in the history that YAML cuts off."
  - "`check` warns of a new plugin that is meant for a patch version."
fixed:
  - A release's commit holds the config if that was never committed.
  - A final release is not asked for a summary if its pre-release has one.
  - The diff of a dry run is valid for empty files.
