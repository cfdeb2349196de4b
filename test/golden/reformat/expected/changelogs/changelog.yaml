---
ancestor: null
releases:
  1.2.0:
    changes:
      bugfixes:
        - Wait for the last bus of the evening before leaving the north pier, unless
          it is more than ten minutes late.
    release_date: '2025-02-03'
  1.10.0:
    changes:
      minor_changes:
        - 'Tickets: now for bicycles too.'
    release_date: '2025-03-04'
  1.1.0:
    codename: Fog
    release_date: '2025-01-02'
