release_summary: |
  | Release Date: 2025-03-04
  | `Porting Guide <https://example.com/porting>`__
