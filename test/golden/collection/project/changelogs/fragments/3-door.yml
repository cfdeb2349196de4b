bugfixes:
  - door - stay shut while ``state=hot``, even when the controller restarts in the middle of a firing (https://example.com/pull/3).
  - Zero is now a valid temperature (https://example.com/pull/3).
minor_changes:
  - door - add the ``latch`` option, see `the guide <https://example.com/latch>`__ (https://example.com/pull/3).
trivial:
  - Rename a test.
