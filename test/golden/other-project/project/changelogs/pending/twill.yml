overview: Twill at last.
added:
  - Weave twill.
mended:
  - The shuttle no longer skips the last thread.
chores:
  - Sort the imports.
