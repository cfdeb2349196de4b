argument_specs:
  main:
    short_description: Run a first firing
    version_added: 1.1.0
