fixed:
  - "`verify` no longer stops for a renamed plugin, for plugins that earlier releases left out, or for a pending trivial fragment."
