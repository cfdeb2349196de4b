name: fraglog
description: Check a pull request's changelog fragment, verify a release, or get its notes.
branding:
  icon: file-text
  color: blue
inputs:
  command:
    description: One of check, lint, audit, verify, notes, release and impact.
    default: check
  working-directory:
    description: The project's folder, from the repository's root.
    default: .
  base:
    description: For check and impact, the branch or commit to compare with. By default it is taken from the event.
    default: ''
  version:
    description: >-
      For audit, verify, notes and release. By default the version of the pushed tag, else the manifest's version, or for notes the newest release.
      For release it can also be "auto", and for notes "unreleased".
    default: ''
  summary:
    description: For release, the summary to use if no fragment has one.
    default: ''
  strict:
    description: Count warnings as errors.
    default: 'false'
  skip-label:
    description: A pull request with this label needs no fragment. Every other rule still applies. An empty value turns this off.
    default: skip-changelog
  from:
    description: >-
      For audit, the older ref; by default the last release tag.
      For impact, the old versions, as a file of pinned versions, a Python environment or an ansible_collections folder; by default the "to" file as it is in the base commit.
    default: ''
  to:
    description: >-
      For audit, the newer ref; by default the pushed tag, else the checkout.
      For impact, the new versions, as a file of pinned versions or a Python environment; by default requirements.yml or collections/requirements.yml, or what is installed if "from" is set.
    default: ''
  collections:
    description: For impact, the ansible_collections folder with the new versions. By default where Ansible would look.
    default: ''
  ansible-core:
    description: For impact, the ansible package folder. By default the one that the ansible command uses.
    default: ''
  paths:
    description: For impact, the files and folders to search, one per line. By default the working directory.
    default: ''
outputs:
  version:
    description: The version that was verified, described or released. For check and lint, the next version, worked out from the changes.
  bump:
    description: major, minor or patch. Empty when there are no changes.
  notes:
    description: The notes in Markdown, cut to fit a release body.
  notes-file:
    description: The path of a file that holds the notes.
  porting-guide-file:
    description: The path of a file that holds the porting guide, in Markdown.
  impact-file:
    description: For impact, the path of a file that holds the report, as a page of HTML.
  tag:
    description: For verify, notes and release, the tag that the version has or would get.
  prerelease:
    description: For verify, notes and release, true for a pre-release and else false.
  latest:
    description: For verify, notes and release, false for a pre-release or a backport and else true.
  releases:
    description: >-
      For verify, notes and release, one line per release; a workspace may have several.
      Each line has the tag, notes-file, porting-guide-file, prerelease and latest, separated by tabs.
runs:
  using: node24
  main: action/index.mjs
