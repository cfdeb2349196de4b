ancestor: null
releases:
  1.0.0:
    changes:
      bugfixes:
      - Count the pears.
    release_date: '2025-01-02'
  1.1.0:
    changes:
      bugfixes:
      - Count the plums.
    plugins:
      filter:
      - description: Keep the ripe ones
        name: ripe
        namespace: null
    release_date: '2025-02-03'
