---
added:
  - "`init` and `import` fill `version_files` from the last release and from the settings of bump tools"
  - "`release --bump` and `verify` warn of a file that the release before changed, and that still holds the old version"
  - A second manifest in `version_files` is bumped with its lock file
  - "`init` and `import` take a section's level from the steps of earlier releases"
  - Versions such as 26.3.0 follow the calendar with `calendar_version`, which `init` and `import` learn from the dates of releases
  - A new release looks like the one below it, with its heading, anchor, date, labels and bullets
  - "`new` links an issue or a pull request as the project does"
  - Imported entries keep their order
  - "`import` names what the old tool wrote and fraglog will not, and a guess that decides the version"
changed:
  - In the Keep a Changelog layout, an entry that is marked as breaking asks for a major version
  - A development version in one of `version_files` states the coming version, where no manifest does
fixed:
  - After changesets, a step starts at the manifest even without a tag
  - A final release no longer leaves out what changesets' pre-releases held
  - Labels such as "Feature enhancements:" are imported as sections
  - An imported link to another repository no longer reads as one of the project's own numbers
  - "`import` reads both of towncrier's usual folders, and a changelog of up to 64 MiB"
  - "`import` writes no YAML that `lint` warns of, keeps the end of a changelog, and removes a subheading's hint with it"
  - A release without a date has a whole heading
