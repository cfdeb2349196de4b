ancestor: 3.8.0
releases:
  3.10.0:
    changes:
      release_summary: Room for more honey.
      security_fixes:
      - Keep the key of the smoker out of the log (https://example.com/pull/7).
    fragments:
    - 7-smoker.yml
    modules:
    - description: Add a honey super
      name: super
      namespace: frames
    release_date: '2025-03-04'
  # This comment outlives a release.
  3.9.0:
    changes:
      bugfixes:
      - Weigh the hive at night (https://example.com/pull/6).
    fragments:
    - 6-weigh.yml
    release_date: '2025-01-02'
