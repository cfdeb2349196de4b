---
ancestor: null
releases:
  0.1.0:
    changes:
      added:
        - A changelog that people wrote is continued, and words that a generated one would lose are shown.
        - A first tag is ``name@1.2.0`` in a workspace, and ``v1.2.0`` or ``dir/v1.2.0`` in a Go module.
        - A long run shows its progress on a terminal.
        - A malformed table, faulty markup in a cell, and ``json`` code that does not parse are ``rst-syntax`` errors.
        - A release that is killed loses nothing, and the same command finishes it.
        - A substitution that nothing uses, and a table row that RST skips, get an ``rst-comment`` warning.
        - Compatible Markdown writes numbered lists, notes, titles, rules and link targets as antsibull-changelog does.
        - Every command that can warn takes ``--strict``.
        - Markdown and HTML show RST tables, images, substitutions, subscripts and superscripts.
        - New rules report words that YAML or RST would cut, join or hide, and a release keeps a copy of a fragment that it cannot publish whole.
        - On a Node that is too old, the command and the tests say which one they need.
        - The Action has the outputs ``prerelease``, ``latest`` and ``tag``, and the input ``summary``.
        - The config's schema lists the rule ids.
        - The library offers every job of the command.
        - The library's run-time libraries are ``dependencies``, so ``npm audit`` sees them.
        - The next version follows the tags and a manifest that is ahead, also in Cargo.toml, and a new tag has the form of the old ones.
        - The output format ``txt`` writes plain text.
        - The scope prompt of ``new`` completes plugin names, and questions one that does not exist.
        - The setting ``porting_sections`` gives a section its place in the porting guide.
        - With ``--output -``, ``generate`` prints the changelog.
        - "``audit`` holds the changes to a collection's plugins and options against its changelog, and ``check`` does so for a branch."
        - "``check`` passes reformatted Python, an unchanged meta/runtime.yml, unreleased plugins, and code whose pending entry is amended."
        - "``check`` warns of a new plugin that is meant for a patch version."
        - "``check`` warns of a new plugin whose ``version_added`` lies far ahead."
        - "``completion`` makes bash, zsh and fish complete commands, flags, sections and scopes."
        - "``fragment_markup: sphinx`` allows Sphinx's roles and shared link targets."
        - "``generate`` and ``release`` warn of an entry in the history that YAML cuts off."
        - "``impact`` tells what an upgrade of collections does to your playbooks, with file and line."
        - "``import`` moves a project here from towncrier, changesets, changie, scriv, reno or a changelog written by hand."
        - "``init --github`` also writes a workflow that keeps a release pull request up to date, and tags and publishes its merge."
        - "``init --github`` and ``verify`` follow ``tag_template``, and the workflows use actions/checkout v7."
        - "``init`` outside a collection starts a changelog in the Keep a Changelog style, for each package of a workspace."
        - "``init``, ``release``, ``generate`` and ``reformat`` take the place of antsibull-changelog, with no Python and no diff."
        - "``lint --fix`` adds a missing link. It takes it from the commit or merge that brought the fragment, or from ``--pr``, which is ``pr`` in the library."
        - "``lint --fix`` mends a capital, a period and single backticks, where there is one reading."
        - "``lint-changelog-yaml --fix`` mends the faults that have one reading."
        - "``lint`` and ``lint-changelog-yaml`` give the line and cause of each mistake, and ``--fix`` mends most errors."
        - "``lint`` warns of a dot file that holds a fragment."
        - "``lint`` warns of another tool's fragment in the fragments folder."
        - "``lint``, ``check``, ``status``, ``release`` and the Action serve all packages from the root that lists them."
        - "``new`` finds a section by any familiar name, and ``--package`` writes one change for several packages."
        - "``new``, ``check``, ``verify`` and the GitHub Action lead from a pull request to a published release."
        - "``notes``, ``porting-guide`` and ``combine`` write Markdown, RST, HTML or JSON for a release, a range or many collections."
        - "``release --bump`` also updates package-lock.json, Cargo.lock, uv.lock, a Cargo workspace's version, the files of ``version_files``, and the ranges of siblings that the new version would break."
        - "``release --pre`` works out the next pre-release, calendar versions keep their padding, and ``commit_message`` sets the message of a release's commit."
        - "``status`` and ``release --version auto`` work out the next version, which ``--bump`` and ``--tag`` record."
        - "``status``, ``plugins`` and ``generate`` take ``--format``, as the other commands do."
        - "``verify`` reads the ``manifest`` directives of galaxy.yml, which can leave changelog.yaml out of the tarball."
        - "``verify`` stops only for faults in the release at hand, and warns of those in others."
        - "``verify`` warns of a tag that lacks a part of its release, and takes the newest release where no manifest states a version."
        - combine - read older history from the tags of a collection that is a git clone.
        - combine - show the change of ansible-core, carry the table of retired plugins in a porting guide, and put warnings about gaps after the tasks.
        - notes, combine - a range opens with what to do and the changes, and ends with the summaries.
        - notes, porting-guide, combine - a range that starts on a stable branch leaves out what that branch had, or says that entries may repeat if its tag is missing.
        - notes, porting-guide, combine - in HTML the contents come before the versions, and the address of a pull request or issue shows as ``#123``.
        - porting-guide, combine - deprecations that have taken effect, and known issues of skipped releases, leave the to-do list for the end of the guide. The JSON marks them as ``superseded``.
        - porting-guide, combine - state a raised ``requires_ansible``.
      changed:
        - The manual is one guide by task, with its reference apart.
        - "``check`` is quicker, and ``lint`` takes less memory on many fragments."
      fixed:
        - A cumulative first release announces only its own plugins.
        - A description whose Ansible markup does not parse is kept as written.
        - A final release is not asked for a summary if its pre-release has one.
        - A global install from a git URL works, and so pre-commit can install the hooks.
        - A plugin in a subfolder passes ``verify`` once it is released.
        - A plugin without a description is stored with ``''``, and trivial fragments alone leave an empty ``changes``.
        - A release's commit holds the config if that was never committed.
        - An empty section keeps its heading in the changelog, and ``--only-latest`` keeps the release's table of contents.
        - Anchors in compatible Markdown keep the base letter of an accented one.
        - Booleans and numbers in the config may stand in quotes, and an empty title means the default.
        - Filter aliases and roles documented in JSON are collected, and a sidecar file without code is not.
        - Git gets the user's environment, and a failing hook's whole output is shown.
        - In a plugin's description, ``E()`` and ``R()`` become the roles ``envvar`` and ``ref``, as in antsibull-changelog.
        - SARIF rules have the full description and the help that GitHub requires.
        - The Action works in a job with a container, and ``check`` says so if the image lacks git.
        - The GitLab recipe finds a missing fragment in merged-results pipelines and merge trains.
        - The command ``new`` writes what was typed, and ``lint --fix`` neither guesses a section nor joins entries.
        - The command ``status`` and the previews show exactly what a release would publish.
        - The diff of a dry run is valid for empty files.
        - The library refuses options that are not valid.
        - The release workflow marks PEP 440 pre-releases as such, and does not mark a backport as the latest release.
        - Trivial entries are never stored, even if ``sections`` lists them. Set ``trivial_section_name`` to null to publish them.
        - With ``vcs`` set to ``auto`` or ``git``, a plugin that git ignores is not announced.
        - "``check`` asks for a fragment when a plugin's settings change, a plugin is deprecated or a dependency is added, and a summary alone does not serve."
        - "``check`` does not count the file that its own report goes to."
        - "``generate`` refuses a version that is no release, and a missing file is a lint error."
        - "``lint-changelog-yaml`` refuses what antsibull-changelog refuses, such as a missing or unquoted date, or a null section."
        - "``lint`` no longer offers a private name, shared code or a plugin of another type for a scope."
        - "``lint`` no longer tells a removed plugin to become its namesake of another type."
        - "``lint`` no longer tells unbalanced backticks to gain a third, or a link without its ``__`` to become code."
        - "``verify`` no longer stops for a renamed plugin, for plugins that earlier releases left out, or for a pending trivial fragment."
        - notes, porting-guide, combine - an entry that several releases or pre-releases hold stands once, and is labelled with the final release.
        - porting-guide - a permanent alias is no longer listed as a renaming, and a kept guide drops what was removed or moved before the ``ancestor``. Run ``fraglog generate`` once to renew it.
        - porting-guide - the table of retired plugins is read at the tag of the selected release, and holds only what changed in the selection.
      release_summary: The first release.
    fragments:
      - any-project.yml
      - audit.yml
      - bump.yml
      - check-real-changes.yml
      - crashes.yml
      - lint.yml
      - notes.yml
      - pull-requests.yml
      - ranges.yml
      - rare-paths.yml
      - releases.yml
      - rst-blocks.yml
      - safe-releases.yml
      - style-fixes.yml
      - summary.yml
      - surface.yml
      - surrounding-tools.yml
      - trials.yml
      - verify-old-gaps.yml
      - versions.yml
    release_date: "2026-12-21"
  0.2.0:
    changes:
      added:
        - A package whose dependency range changes is released too.
        - Releases that are tagged on other branches count for ``audit``, ``check``, ``status``, ranges of notes and compare links.
        - The setting ``calendar_version`` covers versions such as 26.3.0.
        - The setting ``shared_versions`` moves packages together under one version.
        - Warnings name a file that still has the old version, a fragment for your old tool, a new package without a changelog, and a final release that requires a pre-release.
        - Warnings name a version that does not fit its branch, a release that was never committed, and a tag that was made before the bump.
        - "``--bump`` updates yarn.lock, pnpm's catalogs, Cargo's ``[patch]`` and nested lock files, and names a lock file that it cannot update."
        - "``audit`` compares action groups, dependencies, ``requirements`` and the defaults of roles."
        - "``check`` compares a backport with the stable branch that it started from."
        - "``impact`` compares two Python environments, including ansible-core and ansible.cfg."
        - "``impact`` follows the roles, includes, variables and inventory of a playbook, and lists what it could not check."
        - "``impact`` searches the roles and playbooks of collections, and checks the variables of roles and plugins."
        - "``init`` and ``import`` learn the files to bump, each section's bump, and the look of your changelog from earlier releases."
      changed:
        - A release at a workspace's root leaves an idle pre-release alone, and refuses a ``--version`` that would lower a package.
        - A scope may be followed by any kind of dash.
        - Every command starts sooner.
        - In the Keep a Changelog layout, an entry that is marked as breaking needs a major bump.
        - Messages and the reference are in plainer words.
        - Packages that are released together require each other's new version.
        - The report of ``audit`` has one block for each plugin, and ``--write`` drafts one entry for each.
        - The report of ``impact`` covers only the collections that you use, with the findings first.
        - "``verify`` fails a release without a summary only if most recent releases have one."
      fixed:
        - A ``release``, ``import`` or ``init`` that was killed is finished by the same command.
        - A failure of git is reported, and no longer taken for a missing file or tag.
        - A first pre-release of a crate gets a range that Cargo can resolve.
        - A pre-release no longer narrows a dependency range for good.
        - A release keeps a copy of a fragment whose backslashes YAML has turned into other characters.
        - A second run with ``--tag`` tags every package of a release, on commits that build.
        - On Windows, an open file is waited for, paths on other drives work, and a git.exe in the project is never run.
        - On a maintenance branch, ``auto`` no longer jumps over a later release.
        - Tags with a package's name count before those of its folder.
        - "``--bump`` accepts comments in lerna.json, and a version file in a legacy code page."
        - "``audit`` and ``impact`` give fewer false alarms, and agree on what is deprecated."
        - "``check`` and ``audit`` warn of a plugin that they cannot read."
        - "``check`` passes a revert, a release's own changes to dependency ranges, and changes to development dependencies."
        - "``combine`` refuses a folder without collections, and no longer calls them all removed."
        - "``import`` keeps the order of entries, links to other repositories, and the changesets of pre-releases."
        - "``notes`` and ``porting-guide`` warn of an entry in the history that YAML cuts off."
        - "``verify`` notices a release that was made without ``--bump``, and ``release --bump`` completes it."
      release_summary: Stable branches, workspaces that install after a release, and ``impact`` for ansible-core itself.
    fragments:
      - 0.2.0.yml
      - more.yml
    release_date: "2026-12-24"
