ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The first firing.
    release_date: '2025-01-02'
  1.1.0:
    changes:
      bugfixes:
      - Zero is now a valid temperature (https://example.com/pull/3).
      - door - stay shut while ``state=hot``, even when the controller restarts in
        the middle of a firing (https://example.com/pull/3).
      minor_changes:
      - door - add the ``latch`` option, see `the guide <https://example.com/latch>`__
        (https://example.com/pull/3).
      release_summary: Glazes, and a *safer* door.
    fragments:
    - 1.1.0.yml
    - 3-door.yml
    - 4-cool-down.yaml
    modules:
    - description: Light it when :literal:`state=hot`.
      name: burner
      namespace: ''
    - description: Glaze what acme.kiln.burner has fired!
      name: glaze
      namespace: finish
    objects:
      playbook:
      - description: Let every kiln cool
        name: cool_down
        namespace: null
      role:
      - description: Run a first firing.
        name: bisque
        namespace: null
    plugins:
      lookup:
      - description: Look up the temperature of a cone.
        name: cone
        namespace: null
    release_date: '2025-03-04'
