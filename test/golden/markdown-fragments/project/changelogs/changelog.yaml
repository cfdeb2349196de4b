ancestor: null
releases:
  1.4.2:
    changes:
      bugfixes:
      - Trim the ``wick``.
    release_date: '2025-01-02'
