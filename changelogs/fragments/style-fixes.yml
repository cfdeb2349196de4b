---
added:
  - >-
    `lint --fix` mends a capital, a period and single backticks, where there is one reading.
  - >-
    `lint --fix` adds a missing link. It takes it from the commit or merge that brought the fragment, or from `--pr`,
    which is `pr` in the library.
  - >-
    The scope prompt of `new` completes plugin names, and questions one that does not exist.
fixed:
  - >-
    `lint` no longer tells a removed plugin to become its namesake of another type.
  - >-
    `lint` no longer offers a private name, shared code or a plugin of another type for a scope.
  - >-
    `lint` no longer tells unbalanced backticks to gain a third, or a link without its `__` to become code.
