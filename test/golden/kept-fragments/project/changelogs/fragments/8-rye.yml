minor_changes:
  - Grind rye (https://example.com/pull/8).
