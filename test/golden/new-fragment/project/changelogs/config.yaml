title: Atlas
is_other_project: true
changes_format: combined
fraglog:
  ansible_conventions: true
