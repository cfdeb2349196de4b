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
  2.0.0:
    changes:
      breaking_changes:
      - lock - ``depth`` is in metres (https://example.com/pull/11).
      - lock - ``gate`` is required (https://example.com/pull/11).
      bugfixes:
      - lock - close both gates (https://example.com/pull/11).
      known_issues:
      - weir - reads low in winter (https://example.com/pull/11).
      release_summary: Deeper locks.
      removed_features:
      - towpath - use ``engine`` instead (https://example.com/pull/11).
      security_fixes:
      - toll - every token must be issued again (https://example.com/pull/11).
    fragments:
    - 11-locks.yml
    release_date: '2025-03-04'
