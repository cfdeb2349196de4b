release_summary: One fix.
bugfixes:
  - Stop the sails in a storm (https://example.com/pull/9).
