breaking_changes:
  - Heights are in metres.
bugfixes:
  - Allow a harbour with one tide a day.
