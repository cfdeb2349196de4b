ancestor: 1.0.0
releases:
  1.1.0:
    changes:
      minor_changes:
      - Grind rye, with a tpyo (https://example.com/pull/8).
    fragments:
    - 8-rye.yml
    modules:
    - description: An outdated description
      name: sieve
      namespace: ''
    release_date: '2025-01-02'
