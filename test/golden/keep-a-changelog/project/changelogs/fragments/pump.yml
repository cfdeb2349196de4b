added:
  - |
    Add a *quiet* pump:

    ```js
    pump( 1 )
    ```
  - "[Beta] Add 2 * 3 valves, see https://example.com"
