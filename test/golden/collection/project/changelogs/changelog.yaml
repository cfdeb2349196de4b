ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The first firing.
    release_date: '2025-01-02'
