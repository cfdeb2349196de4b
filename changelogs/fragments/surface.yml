---
added:
  - "`completion` makes bash, zsh and fish complete commands, flags, sections and scopes."
  - A long run shows its progress on a terminal.
  - The library offers every job of the command.
  - "`status`, `plugins` and `generate` take `--format`, as the other commands do."
changed:
  - The manual is one guide by task, with its reference apart.
  - "`check` is quicker, and `lint` takes less memory on many fragments."
