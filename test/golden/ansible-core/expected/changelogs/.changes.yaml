ancestor: 2.29.0
releases:
  2.30.0b1:
    changes:
      bugfixes:
      - shelf - count the top row too (https://example.com/pull/5).
      release_summary: '| Release Date: 2025-03-04

        | `Porting Guide <https://example.com/porting>`__

        '
    codename: Wet Clay
    fragments:
    - 5-shelf.yml
    - v2.30.0b1_summary.yaml
    modules:
    - description: Spin a wheel
      name: wheel
      namespace: studio
    plugins:
      callback:
      - description: Ring when a play ends
        name: chime
        namespace: null
    release_date: '2025-03-04'
