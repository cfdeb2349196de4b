ancestor: null
releases:
  1.4.2:
    changes:
      bugfixes:
      - Trim the ``wick``.
    release_date: '2025-01-02'
  2.0.0:
    changes:
      api_changes:
      - "``light()`` takes a colour:\n\n.. code:: js\n\n   light('amber');"
      bugfixes:
      - No more *flicker* in ``dim_mode``, see `the notes <https://example.com/flicker>`__.
      release_summary: A **brighter** lantern.
    fragments:
    - light.yml
    release_date: '2025-03-04'
