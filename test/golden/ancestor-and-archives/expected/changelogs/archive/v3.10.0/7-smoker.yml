release_summary: Room for more honey.
security_fixes:
  - Keep the key of the smoker out of the log (https://example.com/pull/7).
