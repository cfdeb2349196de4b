added:
  - Support timers.
  - Also let them repeat.
