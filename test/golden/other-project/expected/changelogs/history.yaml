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
  '1.10':
    changes:
      added:
      - Weave twill.
      mended:
      - The shuttle no longer skips the last thread.
      overview: Twill at last.
    fragments:
    - twill.yml
    release_date: '2025-03-04'
