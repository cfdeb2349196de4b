---
collections:
  - name: example.greenhouse
    version: 1.1.0
