---
added:
  - >-
    `release --bump` also updates package-lock.json, Cargo.lock, uv.lock, a Cargo workspace's version,
    the files of `version_files`, and the ranges of siblings that the new version would break.
  - >-
    `release --pre` works out the next pre-release, calendar versions keep their padding,
    and `commit_message` sets the message of a release's commit.
  - >-
    A first tag is `name@1.2.0` in a workspace, and `v1.2.0` or `dir/v1.2.0` in a Go module.
