---
added:
  - >-
    `notes`, `porting-guide` and `combine` write Markdown, RST, HTML or JSON for a release, a range or many collections.
