---
release_summary: Stable branches, workspaces that install after a release, and `impact` for ansible-core itself.
added:
  - Releases that are tagged on other branches count for `audit`, `check`, `status` and compare links.
  - "`check` compares a backport with the stable branch that it started from."
  - "`audit` compares action groups, dependencies, `requirements` and the defaults of roles."
  - "`impact` compares two Python environments, including ansible-core and ansible.cfg."
  - "`impact` follows the roles, includes, variables and inventory of a playbook, and lists what it could not check."
  - A package whose dependency range changes is released too.
  - The setting `shared_versions` moves packages together under one version.
  - "`--bump` updates yarn.lock, pnpm's catalogs, Cargo's `[patch]` and nested lock files, and names a lock file that it cannot update."
  - "`init` and `import` learn the files to bump, each section's bump, and the look of your changelog from earlier releases."
  - The setting `calendar_version` covers versions such as 26.3.0.
  - Warnings name a file that still has the old version, a fragment for your old tool, a new package without a changelog, and a final release that requires a pre-release.
changed:
  - Every command starts sooner.
  - Messages and the reference are in plainer words.
  - The report of `audit` has one block for each plugin, and `--write` drafts one entry for each.
  - The report of `impact` covers only the collections that you use, with the findings first.
  - In the Keep a Changelog layout, an entry that is marked as breaking needs a major bump.
  - Packages that are released together require each other's new version.
  - A release at a workspace's root leaves an idle pre-release alone, and refuses a `--version` that would lower a package.
  - "`verify` fails a release without a summary only if most recent releases have one."
  - A scope may be followed by any kind of dash.
fixed:
  - On a maintenance branch, `auto` no longer jumps over a later release.
  - A `release`, `import` or `init` that was killed is finished by the same command.
  - A failure of git is reported, and no longer taken for a missing file or tag.
  - "`check` passes a revert, a release's own changes to dependency ranges, and changes to development dependencies."
  - "`verify` notices a release that was made without `--bump`, and `release --bump` completes it."
  - "`audit` and `impact` give fewer false alarms, and agree on what is deprecated."
  - A pre-release no longer narrows a dependency range for good.
  - Tags with a package's name count before those of its folder.
  - "`import` keeps the order of entries, links to other repositories, and the changesets of pre-releases."
  - "`notes` and `porting-guide` warn of an entry in the history that YAML cuts off."
  - A release keeps a copy of a fragment whose backslashes YAML has turned into other characters.
  - On Windows, an open file is waited for, paths on other drives work, and a git.exe in the project is never run.
  - "`--bump` accepts comments in lerna.json, and a version file in a legacy code page."
