---
added:
  - >-
    `lint` and `lint-changelog-yaml` give the line and cause of each mistake, and `--fix` mends most errors.
