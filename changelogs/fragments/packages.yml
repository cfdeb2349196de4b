---
added:
  - A package whose published range on a sibling changes is released too
  - The setting `shared_versions` moves packages together under one version
  - "`--bump` follows in yarn.lock, pnpm's catalogs, Cargo's `[patch]` and nested lock files, and names a lock file that it cannot mend"
changed:
  - A release at the root leaves alone the pre-release of a package that has nothing pending
  - Packages that are released together require each other's new version
fixed:
  - A pre-release no longer narrows a sibling's range for good
  - Tags that bear a package's name count before those of its folder
  - "`check` passes a release that only moves a sibling's range"
