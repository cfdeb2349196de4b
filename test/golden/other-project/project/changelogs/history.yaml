ancestor: null
releases:
  '1.9':
    changes:
      overview: Plain weave only.
    release_date: '2025-01-02'
  1.10.dev1:
    changes:
      added:
      - A draft can be saved.
    release_date: '2025-02-03'
