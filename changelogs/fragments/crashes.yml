---
added:
  - >-
    A release that is killed loses nothing, and the same command finishes it.
