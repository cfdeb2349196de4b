ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The canal opens.
    release_date: '2025-01-02'
  1.1.0:
    changes:
      deprecated_features:
      - towpath - will be removed in 2.0.0 (https://example.com/pull/10).
    release_date: '2025-02-03'
