added:
  - notes, porting-guide, combine - a range that starts on a stable branch leaves out what that branch had, or says that entries may repeat if its tag is missing.
  - notes, combine - a range opens with what to do and the changes, and ends with the summaries.
  - porting-guide, combine - deprecations that have taken effect, and known issues of skipped releases, leave the to-do list for the end of the guide. The JSON marks them as `superseded`.
  - porting-guide, combine - state a raised `requires_ansible`.
  - combine - show the change of ansible-core, carry the table of retired plugins in a porting guide, and put warnings about gaps after the tasks.
  - combine - read older history from the tags of a collection that is a git clone.
  - notes, porting-guide, combine - in HTML the contents come before the versions, and the address of a pull request or issue shows as `#123`.
fixed:
  - porting-guide - the table of retired plugins is read at the tag of the selected release, and holds only what changed in the selection.
  - porting-guide - a permanent alias is no longer listed as a renaming, and a kept guide drops what was removed or moved before the `ancestor`. Run `fraglog generate` once to renew it.
  - notes, porting-guide, combine - an entry that several releases or pre-releases hold stands once, and is labelled with the final release.
