---
added:
  - "`audit` reports an action group that is gone or that a module has left, and `impact` finds the `module_defaults` and the tasks that this hits."
  - "`audit` reports a raised floor of a dependency in galaxy.yml, and lists the changed `requirements` of a plugin."
  - "`audit` compares the defaults of roles, also where they have no argument specs."
changed:
  - The text of `audit` has one block for each plugin, with the rules beside each change. Each advice, and each cause of "not compared", stands once.
  - '`audit` says what it never compares, and beside "no changes" what it did compare.'
  - "`audit --write` drafts one entry for each plugin, and one for what several plugins share."
  - An entry under breaking changes or removed features that names a plugin and none of its options announces all that the plugin lost.
  - "`verify` fails a release without a summary only where most of the three before it have one, or the config makes `missing-summary` an error."
fixed:
  - A step within one major version of the software that a role installs is no break.
  - A bugfix that only shares a word with a removed option no longer counts as announcing that.
  - "`free_form` that gains a name with the alias `_raw_params` is no new required option."
  - A required option that loses its default is a break, for `audit` and `impact`.
  - "`audit` no longer advises the `version_added` of a patch release, or to keep a change out of a release that has its tag."
  - '`audit` and `impact` agree on what is deprecated, and a description such as "other VLANs will be removed" is not.'
  - Two long values are cut where they differ, and backticks in a value survive `audit --write`.
  - "`check` asks for no fragment where the YAML of a role or a playbook holds the same data."
