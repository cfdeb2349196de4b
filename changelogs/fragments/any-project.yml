---
added:
  - "`import` moves a project here from towncrier, changesets, changie, scriv, reno or a changelog written by hand."
  - "`init` outside a collection starts a changelog in the Keep a Changelog style, for each package of a workspace."
  - "`lint`, `check`, `status`, `release` and the Action serve all packages from the root that lists them."
  - "`new` finds a section by any familiar name, and `--package` writes one change for several packages."
  - "`fragment_markup: sphinx` allows Sphinx's roles and shared link targets."
  - "`lint` warns of another tool's fragment in the fragments folder."
