release_summary: For both halves of the globe.
minor_changes:
  - Work south of the equator with ``--south``.
