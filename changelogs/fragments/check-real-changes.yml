added:
  - "`check` passes reformatted Python, an unchanged meta/runtime.yml, unreleased plugins, and code whose pending entry is amended."
  - "`check` warns of a new plugin whose `version_added` lies far ahead."
fixed:
  - "`check` asks for a fragment when a plugin's settings change, a plugin is deprecated or a dependency is added, and a summary alone does not serve."
