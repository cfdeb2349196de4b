---
ancestor: null
releases:
  26.3.0:
    changes:
      added:
        - Support timers.
        - Also let them repeat.
      fixed:
        - Mend the leak (#7, `PR 8 <https://github.com/acme/widget/pull/8>`__)
    fragments:
      - 8-mend-leak.yml
      - timer.yml
    release_date: "2026-03-04"
