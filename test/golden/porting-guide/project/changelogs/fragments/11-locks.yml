release_summary: Deeper locks.
breaking_changes:
  - lock - ``depth`` is in metres (https://example.com/pull/11).
  - lock - ``gate`` is required (https://example.com/pull/11).
removed_features:
  - towpath - use ``engine`` instead (https://example.com/pull/11).
security_fixes:
  - toll - every token must be issued again (https://example.com/pull/11).
known_issues:
  - weir - reads low in winter (https://example.com/pull/11).
bugfixes:
  - lock - close both gates (https://example.com/pull/11).
