---
added:
  - "`audit` holds the changes to a collection's plugins and options against its changelog, and `check` does so for a branch."
  - "`impact` tells what an upgrade of collections does to your playbooks, with file and line."
