ancestor: null
releases:
  0.3.0:
    changes:
      minor_changes:
      - Work south of the equator with ``--south``.
      release_summary: For both halves of the globe.
    fragments:
    - south.yml
    release_date: '2025-03-04'
  0.3.1:
    changes:
      release_summary: The same, packed again.
    release_date: '2025-04-05'
