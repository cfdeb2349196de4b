---
ancestor: null
releases:
  2.0.0-a1:
    changes:
      bugfixes:
        - Round the height of a neap tide.
      release_summary: An alpha, to be replaced.
    release_date: '2025-01-20'
  1.0.0:
    changes:
      release_summary: Tables for one harbour.
    release_date: '2025-01-02'
