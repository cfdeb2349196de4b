title: Orchard
is_other_project: true
changes_format: combined
changes_file: changelog.yaml
output:
  - { file: none.rst, format: rst, global_toc: false }
  - { file: none.md, format: md, global_toc: false }
  - { file: shallow.rst, format: rst, global_toc_depth: 1, per_release_toc: true, per_release_toc_depth: 1 }
  - { file: shallow.md, format: md, global_toc_depth: 1, per_release_toc: true, per_release_toc_depth: 1 }
  - { file: deep.md, format: md, per_release_toc: true }
