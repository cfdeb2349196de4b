import type { RuleSetting } from '../project/config/config.js';

export interface Rule {
  /** How it is reported unless the config says otherwise. */
  setting: RuleSetting;
  /**
   * `loss`: a release would drop words, so it stops whatever the rule is set to.
   * `convention`: one of Ansible's conventions, off by default in other projects.
   * `fatal`: the command cannot go on, so no setting applies.
   */
  family?: 'loss' | 'convention' | 'fatal';
  summary: string;
}

const error = (summary: string): Rule => ({ setting: 'error', summary });
const loss = (summary: string): Rule => ({ setting: 'error', family: 'loss', summary });
const lossWarning = (summary: string): Rule => ({ setting: 'warning', family: 'loss', summary });
const fatal = (summary: string): Rule => ({ setting: 'error', family: 'fatal', summary });
const warning = (summary: string): Rule => ({ setting: 'warning', summary });
const convention = (summary: string): Rule => ({
  setting: 'warning',
  family: 'convention',
  summary,
});

const FRAGMENT_RULES = {
  'unreadable-file': loss('The file cannot be read.'),
  'outside-project': loss('A symbolic link leads out of the project.'),
  encoding: loss('The file is neither UTF-8 nor UTF-16.'),
  limit: loss('The file is past a limit of size or nesting.'),
  'yaml-syntax': loss('The YAML does not parse.'),
  'fragment-shape': loss('The file is not a mapping of sections.'),
  'unknown-section': loss('The section is not one of the project.'),
  'duplicate-section': loss('A key stands twice, so the first is lost.'),
  'section-shape': loss('A section is not a list, or the summary is not text.'),
  'unquoted-colon': loss('A colon turned an entry into a mapping.'),
  'entry-type': loss('An entry is not text.'),
  'add-shape': loss('An item of an "add" section lacks a key, or has a wrong one.'),
  'duplicate-summary': loss('Two pending fragments hold a summary.'),
  'truncated-entry': error('YAML cuts a part of the entry off.'),
  'rst-syntax': error('The RST does not parse.'),
  'markdown-link': error('A link in RST is written in Markdown.'),
  'markdown-syntax': error('The Markdown cannot be stored as it was meant.'),
  'unsafe-directive': error('A raw or include directive is used.'),
  'stray-fragment': error('A fragment lies where no release picks it up.'),
  'backup-fragment': error('A backup file would be published.'),
  'ignore-file': error('A line of lint-ignore.txt is wrong or no longer needed.'),
  'trailing-comment': warning('A comment follows an unquoted entry, and may be a part of it.'),
  'yaml-escape': warning('A backslash in double quotes turns into another character.'),
  'joined-entry': warning('A line that starts like an entry is joined to the text above it.'),
  'list-mark': warning('An entry starts with a list mark of its own.'),
  'split-entry': warning('A comma in brackets splits a sentence into entries.'),
  'rst-comment': warning('RST shows none of these words.'),
  'rst-backslash': warning('RST drops a backslash outside a literal.'),
  'rst-document': warning('RST that is valid alone breaks or changes the whole changelog.'),
  'duplicate-entry': warning('The same entry is pending twice.'),
  'reused-name': warning('New content has a file name that a release lists, and would be skipped.'),
  'config-key': warning('A key of the config looks misspelt, or stands twice.'),
  'entry-case': convention('The description starts in the wrong case.'),
  'entry-period': convention('The entry does not end with a period.'),
  'entry-link': convention('The link to the issue or pull request is missing or out of place.'),
  'scope-type': convention("A plugin's name is not followed by its type."),
  'scope-name': convention('A scope is a near miss of a real name.'),
  'cve-section': convention('A CVE is named outside security_fixes.'),
  'cve-link': convention('A security fix names a CVE without a link.'),
  'single-backticks': convention('Single backticks stand where code is meant.'),
  'add-description': convention(
    'The description of a new item starts in lower case, or ends with a period.',
  ),
  'add-name': convention('The name of a new item is not the short one.'),
  'file-name': convention('The file name lacks the number of the pull request, or a description.'),
};

const HISTORY_RULES = {
  'history-shape': error('A part of changelog.yaml has the wrong type.'),
  'history-version': error('A version does not parse, or does not come after the ancestor.'),
  'history-date': error('A release date is not an ISO date.'),
  'history-section': error('A release holds a section that is not configured.'),
  'history-plugin': error('A new plugin has an unknown type, or a wrong name or namespace.'),
  'history-duplicate-key': warning('A key stands twice, so the first is lost.'),
  'history-unknown-key': warning('A key is not part of the format.'),
};

const GATE_RULES = {
  'version-level': warning('The version is too small a step for what it holds.'),
  'version-order': warning('The version is below the newest release.'),
  'unannounced-plugin': warning('A new plugin is left out of every release.'),
  'future-plugin': warning(
    'A plugin ships unannounced, because its version_added lies in the future.',
  ),
  'unreadable-plugin': warning("A plugin's documentation cannot be read."),
  'existing-release': warning('The version exists, and gains the new changes.'),
  refresh: warning('Fragments cannot be refreshed, because they are not kept.'),
  dropped: lossWarning('A refresh, a reformat or a second announcement drops something.'),
  'dropped-text': lossWarning('A rendered file holds words that writing it anew drops.'),
  'repeated-fragment': warning('An earlier release already holds a pending fragment.'),
  'missing-summary': warning('The release has no summary.'),
  'empty-release': warning('There is nothing to release.'),
  'missing-fragment': error('A change needs a fragment, and brings none.'),
  'shared-fragment': error("An entry was added to another change's fragment."),
  'version-added': error('A new plugin has no version_added, or one that is released.'),
  'missing-add': error('New content that cannot be collected has no "add" fragment.'),
  'missing-release': error("The manifest's version has no release."),
  'stale-output': error('A rendered file is not current.'),
  'pending-fragment': error('A fragment is left out of the release.'),
  'build-ignore': error('build_ignore drops changelog.yaml from the tarball.'),
};

const FATAL_RULES = {
  config: fatal('The config cannot be used.'),
  manifest: fatal('The manifest cannot be used.'),
  template: fatal('A template cannot be used.'),
  archive: fatal('A different file is in the way of a fragment that is to be saved.'),
  pins: fatal('A file of pins cannot be used.'),
};

/** Every id that is printed. The ids are a promise. docs/rules.md shows each with examples. */
export const RULES = new Map<string, Rule>(
  Object.entries({ ...FRAGMENT_RULES, ...HISTORY_RULES, ...GATE_RULES, ...FATAL_RULES }),
);

/** Whether `lint` runs the rule. */
export function isFragmentRule(rule: string): boolean {
  return Object.hasOwn(FRAGMENT_RULES, rule);
}

/** Whether only `release`, `check` and `verify` run the rule. */
export function isGateRule(rule: string): boolean {
  return Object.hasOwn(GATE_RULES, rule);
}
