---
added:
  - Markdown and HTML show RST tables, images, substitutions, subscripts and superscripts.
  - Compatible Markdown writes numbered lists, notes, titles, rules and link targets as antsibull-changelog does.
  - A malformed table, faulty markup in a cell, and `json` code that does not parse are `rst-syntax` errors.
  - A substitution that nothing uses, and a table row that RST skips, get an `rst-comment` warning.
fixed:
  - In a plugin's description, `E()` and `R()` become the roles `envvar` and `ref`, as in antsibull-changelog.
  - A description whose Ansible markup does not parse is kept as written.
  - Anchors in compatible Markdown keep the base letter of an accented one.
