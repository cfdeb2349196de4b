release_summary: A **brighter** lantern.
api_changes:
  - |
    `light()` takes a colour:

    ```js
    light('amber');
    ```
bugfixes:
  - No more _flicker_ in `dim_mode`, see [the notes](https://example.com/flicker).
