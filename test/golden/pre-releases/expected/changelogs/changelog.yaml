---
ancestor: null
releases:
  2.1.0-a1:
    changes:
      release_summary: An alpha that stands alone.
    release_date: '2025-04-05'
  2.0.0:
    changes:
      release_summary: The final one.
    release_date: '2025-03-04'
  2.0.0-b1:
    changes:
      breaking_changes:
        - Heights are in metres.
      bugfixes:
        - Allow a harbour with one tide a day.
      release_summary: A beta, to be replaced.
    fragments:
      - metres.yml
    release_date: '2025-02-03'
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
