---
added:
  - A changelog that people wrote is continued, and words that a generated one would lose are shown.
  - The next version follows the tags and a manifest that is ahead, also in Cargo.toml, and a new tag has the form of the old ones.
  - New rules report words that YAML or RST would cut, join or hide, and a release keeps a copy of a fragment that it cannot publish whole.
  - Every command that can warn takes ``--strict``.
  - The setting ``porting_sections`` gives a section its place in the porting guide.
  - With ``--output -``, ``generate`` prints the changelog.
fixed:
  - The command ``status`` and the previews show exactly what a release would publish.
  - The command ``new`` writes what was typed, and ``lint --fix`` neither guesses a section nor joins entries.
  - Git gets the user's environment, and a failing hook's whole output is shown.
  - The library refuses options that are not valid.
