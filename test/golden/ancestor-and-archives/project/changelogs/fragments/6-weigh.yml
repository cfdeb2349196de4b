bugfixes:
  - Weigh the hive at night (https://example.com/pull/6).
