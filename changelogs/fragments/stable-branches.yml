---
added:
  - Releases that are tagged on other branches count for `audit`, `status` and compare links
  - "`check` passes a branch that takes back an unreleased change with its fragment"
changed:
  - Every command starts sooner
  - A scope may be followed by any kind of dash
fixed:
  - On a maintenance branch, `auto` no longer steps over a later release
  - A `release`, `import` or `init` that was killed is finished by the same command, with the same result
  - A failure of git is reported, and no longer taken for a missing file or tag
