ancestor: 1.0.0
releases:
  1.1.0:
    changes:
      minor_changes:
      - Grind rye (https://example.com/pull/8).
    fragments:
    - 8-rye.yml
    modules:
    - description: Sift the flour
      name: sieve
      namespace: ''
    release_date: '2025-01-02'
  1.1.1:
    changes:
      bugfixes:
      - Stop the sails in a storm (https://example.com/pull/9).
      release_summary: One fix.
    fragments:
    - 9-sails.yml
    release_date: '2025-03-04'
