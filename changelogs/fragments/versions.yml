---
added:
  - >-
    `status` and `release --version auto` work out the next version, which `--bump` and `--tag` record.
