---
added:
  - "`impact --from` and `--to` take Python environments and folders of site packages, so an upgrade needs no pins."
  - "`impact` compares ansible-core like a collection, and holds ansible.cfg against its settings and those of plugins."
  - "The summary of `impact` says what was compared and what was not, and which porting guides of ansible-core to read."
  - "The JSON of `impact` has `core`, `in_use` for each collection, and `doubts` for each finding."
changed:
  - "The report of `impact` is about the collections in use. Findings come first, and many places with one cause are folded."
  - "A plugin whose collection is not on the new side breaks, and its successor is named."
  - "A requirements.yml with roles or ranges is told what it lacks, and what to give in its place."
fixed:
  - "`impact` names a routing file or a used plugin that it cannot read, and a role that has only now got argument specs."
  - "`impact` no longer flags a task that uses what an entry recommends, or sets another value than the entry speaks of."
  - "A removed filter is found though another file holds its name as a string."
  - "`impact` finds a role that lies inside another role of a collection."
  - "`impact` takes linear time for a long chain of task files, and reads a template with a very long string."
  - "A file's name in the report of `impact` cannot act as a workflow command."
