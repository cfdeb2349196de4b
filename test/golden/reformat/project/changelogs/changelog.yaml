# This comment does not outlive a reformat.
releases:
  1.2.0:
    release_date: "2025-02-03"
    changes: {bugfixes: ["Wait for the last bus of the evening before leaving the north pier, unless it is more than ten minutes late."]}
  1.10.0:
    release_date: "2025-03-04"
    changes:
      minor_changes:
      - "Tickets: now for bicycles too."
      bugfixes: []
  1.1.0:
    release_date: "2025-01-02"
    codename: Fog
ancestor: null
