---
added:
  - >-
    `new`, `check`, `verify` and the GitHub Action lead from a pull request to a published release.
