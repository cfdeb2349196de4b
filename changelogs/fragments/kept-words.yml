---
fixed:
  - "`notes` and `porting-guide` warn of an entry in the history that YAML cuts off."
  - A release keeps a copy of a fragment whose backslashes YAML has turned into other characters.
