---
added:
  - >-
    `init`, `release`, `generate` and `reformat` take the place of antsibull-changelog, with no Python and no diff.
