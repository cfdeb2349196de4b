---
bugfixes:
  - compass - keep the needle still (https://example.com/pull/12).
