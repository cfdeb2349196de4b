---
added:
  - >-
    `init --github` also writes a workflow that keeps a release pull request up to date, and tags and publishes its merge.
  - >-
    The Action has the outputs `prerelease`, `latest` and `tag`, and the input `summary`.
  - >-
    `init --github` and `verify` follow `tag_template`, and the workflows use actions/checkout v7.
  - >-
    `verify` reads the `manifest` directives of galaxy.yml, which can leave changelog.yaml out of the tarball.
  - >-
    On a Node that is too old, the command and the tests say which one they need.
fixed:
  - >-
    A global install from a git URL works, and so pre-commit can install the hooks.
  - >-
    The Action works in a job with a container, and `check` says so if the image lacks git.
  - >-
    The release workflow marks PEP 440 pre-releases as such, and does not mark a backport as the latest release.
  - >-
    The GitLab recipe finds a missing fragment in merged-results pipelines and merge trains.
  - >-
    `check` does not count the file that its own report goes to.
  - >-
    SARIF rules have the full description and the help that GitHub requires.
