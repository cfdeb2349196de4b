---
name: Changelog

"on":
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:

permissions:
  contents: read

jobs:
  changelog:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        with:
          # A merge queue has no labels to show, so there it only lints.
          command: ${{ github.event.merge_group && 'lint' || 'check' }}
          working-directory: .
