---
ancestor: null
releases:
  1.1.0:
    changes:
      added:
        - |-
          Add a *quiet* pump:

          .. code:: js

             pump( 1 )
        - "[Beta] Add 2 * 3 valves, see https://example.com"
      fixed:
        - Mend the leak (https://bugs.example.com/issues/7)
    fragments:
      - 7-mend-leak.yml
      - pump.yml
    release_date: "2026-03-04"
