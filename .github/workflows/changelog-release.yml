---
name: Publish release

"on":
  push:
    tags:
      - "[0-9]+.*"
      - v[0-9]+.*

permissions:
  contents: write

jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          # The tags of all branches tell whether this release is the latest.
          fetch-depth: 0
      - uses: ./
        with:
          command: verify
          working-directory: .
      - id: notes
        uses: ./
        with:
          command: notes
          working-directory: .
      - name: Create the GitHub release
        env:
          GH_TOKEN: ${{ github.token }}
          NOTES: ${{ steps.notes.outputs.notes-file }}
          GUIDE: ${{ steps.notes.outputs.porting-guide-file }}
          PRERELEASE: ${{ steps.notes.outputs.prerelease }}
          LATEST: ${{ steps.notes.outputs.latest }}
        run: >-
          gh release create "$GITHUB_REF_NAME" "$GUIDE" --verify-tag
          --title "$GITHUB_REF_NAME" --notes-file "$NOTES"
          --prerelease="$PRERELEASE" --latest="$LATEST"
