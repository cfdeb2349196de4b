ancestor: 3.8.0
releases:
  # This comment outlives a release.
  3.9.0:
    changes:
      bugfixes:
      - Weigh the hive at night (https://example.com/pull/6).
    fragments:
    - 6-weigh.yml
    release_date: '2025-01-02'
