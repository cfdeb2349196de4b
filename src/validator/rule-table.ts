import type { Rule } from '../base/rule.js';
import { encodingRule, outsideProjectRule, unreadableFileRule } from '../files/file-rules.js';
import { droppedTextRule, templateRule } from '../generator/generator-rules.js';
import { historyDuplicateKeyRule, historySectionRule } from '../project/history/history-rules.js';
import { archiveRule, configRule, manifestRule } from '../project/project-rules.js';
import type { Project } from '../project/project.js';
import { droppedRule, refreshRule } from '../release/release-rules.js';
import { yamlSyntaxRule } from '../yaml/read/syntax-rule.js';
import { ignoreFileRule } from './ignore-file.js';
import { hasCheck } from './rule-definition.js';
import { addDescription } from './rules/conventions/add-description.js';
import { addName } from './rules/conventions/add-name.js';
import { cveLink, cveSection } from './rules/conventions/cve.js';
import { entryCase } from './rules/conventions/entry-case.js';
import { entryLink } from './rules/conventions/entry-link.js';
import { entryPeriod } from './rules/conventions/entry-period.js';
import { fileName } from './rules/conventions/file-name.js';
import { singleBackticks } from './rules/conventions/single-backticks.js';
import { emptyRelease } from './rules/gates/empty-release.js';
import { existingRelease } from './rules/gates/existing-release.js';
import { heldChangeset } from './rules/gates/held-changeset.js';
import { missingChangelog } from './rules/gates/missing-changelog.js';
import { missingFragment, sharedFragment } from './rules/gates/missing-fragment.js';
import { missingRelease } from './rules/gates/missing-release.js';
import { missingSummary } from './rules/gates/missing-summary.js';
import { pendingFragment } from './rules/gates/pending-fragment.js';
import { prereleaseDependency } from './rules/gates/prerelease-dependency.js';
import { repeatedFragment } from './rules/gates/repeated-fragment.js';
import { staleLock } from './rules/gates/stale-lock.js';
import { staleOutput } from './rules/gates/stale-output.js';
import { staleTag } from './rules/gates/stale-tag.js';
import { staleVersion } from './rules/gates/stale-version.js';
import { uncommittedRelease } from './rules/gates/uncommitted-release.js';
import { unreadTags } from './rules/gates/unread-tags.js';
import { versionLevel } from './rules/gates/version-level.js';
import { versionOrder } from './rules/gates/version-order.js';
import { historyDate, historyVersion } from './rules/history/history-heads.js';
import { historyPlugin, historyUnknownKey } from './rules/history/history-items.js';
import { historyShape } from './rules/history/history-shape.js';
import { backupFragment } from './rules/project/backup-fragment.js';
import { configKey } from './rules/project/config-key.js';
import { duplicateEntry, duplicateSummary } from './rules/project/duplicates.js';
import { foreignFragment } from './rules/project/foreign-fragment.js';
import { reusedName } from './rules/project/reused-name.js';
import { strayFragment } from './rules/project/stray-fragment.js';
import { addShape } from './rules/shape/add-shape.js';
import { duplicateSection } from './rules/shape/duplicate-section.js';
import { entryType } from './rules/shape/entry-type.js';
import { fragmentShape } from './rules/shape/fragment-shape.js';
import { sectionShape } from './rules/shape/section-shape.js';
import { splitEntry } from './rules/shape/split-entry.js';
import { unknownSection } from './rules/shape/unknown-section.js';
import { unquotedColon } from './rules/shape/unquoted-colon.js';
import { joinedEntry } from './rules/words/joined-entry.js';
import { listMark } from './rules/words/list-mark.js';
import {
  markdownLink,
  markdownSyntax,
  rstSyntax,
  textLimit,
  unsafeDirective,
} from './rules/words/markup-faults.js';
import { rstDocument } from './rules/words/rst-document.js';
import { rstBackslash, rstComment } from './rules/words/rst-losses.js';
import { trailingComment, truncatedEntry } from './rules/words/truncated-entry.js';
import { yamlEscape } from './rules/words/yaml-escape.js';

/** Reported while a file is read. */
const FILE_RULES = [
  unreadableFileRule,
  outsideProjectRule,
  encodingRule,
  yamlSyntaxRule,
  ignoreFileRule,
] as const;
const HISTORY_READING_RULES = [historySectionRule, historyDuplicateKeyRule] as const;

/** The rules of every project. Of problems at one place, that of the earlier rule comes first. */
export const COMMON_RULES = [
  ...FILE_RULES,
  backupFragment,
  fragmentShape,
  duplicateSection,
  unknownSection,
  sectionShape,
  splitEntry,
  unquotedColon,
  entryType,
  addShape,
  truncatedEntry,
  trailingComment,
  yamlEscape,
  listMark,
  joinedEntry,
  textLimit,
  rstSyntax,
  markdownSyntax,
  markdownLink,
  unsafeDirective,
  rstComment,
  rstBackslash,
  rstDocument,
  singleBackticks,
  addDescription,
  entryCase,
  entryPeriod,
  entryLink,
  cveSection,
  cveLink,
  addName,
  fileName,
  duplicateSummary,
  duplicateEntry,
  missingRelease,
  staleOutput,
  pendingFragment,
  staleTag,
  uncommittedRelease,
  staleVersion,
  reusedName,
  strayFragment,
  foreignFragment,
  configKey,
  historyShape,
  ...HISTORY_READING_RULES,
  historyUnknownKey,
  historyPlugin,
  historyVersion,
  historyDate,
  sharedFragment,
  missingFragment,
  missingChangelog,
  versionLevel,
  repeatedFragment,
  unreadTags,
  staleLock,
  prereleaseDependency,
  versionOrder,
  missingSummary,
  emptyRelease,
  existingRelease,
  heldChangeset,
  refreshRule,
  droppedRule,
  droppedTextRule,
  configRule,
  manifestRule,
  templateRule,
  archiveRule,
] as const;

export function listRules(project: Project | undefined): readonly Rule[] {
  return [...COMMON_RULES, ...(project?.ecosystem.rules ?? [])];
}

function isAmong(rules: readonly Rule[], rule: Rule): boolean {
  return rules.includes(rule);
}

/** Whether `lint` reports it. */
export function isFragmentRule(rule: Rule): boolean {
  const stages = ['text', 'fragment', 'pending', 'project'] as const;
  return isAmong(FILE_RULES, rule) || stages.some((stage) => hasCheck(rule, stage));
}

/** Whether `lint-changelog-yaml` reports it, where it is not one of `lint`. */
export function isHistoryRule(rule: Rule): boolean {
  return (
    isAmong(HISTORY_READING_RULES, rule) || hasCheck(rule, 'history') || hasCheck(rule, 'record')
  );
}
