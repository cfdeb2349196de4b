bugfixes:
  - shelf - count the top row too (https://example.com/pull/5).
