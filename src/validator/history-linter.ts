import { once } from '../base/once.js';
import { asWarning, type Problem } from '../base/problem.js';
import type { Rule } from '../base/rule.js';
import { RST } from '../markup/markups.js';
import { itemKey } from '../model/changes.js';
import type { Catalog } from '../model/ecosystem.js';
import type { Sections } from '../model/sections.js';
import type { History, HistoryFormat } from '../project/history/history.js';
import { getValue } from '../yaml/node.js';
import { findCut } from './analysis/cuts.js';
import { readText } from './linter.js';
import { listProse, type Text } from './prose.js';
import { hasCheck, type HistorySubject, runChecks, toProblem } from './rule-definition.js';
import { listRules } from './rule-table.js';
import { truncatedEntry } from './rules/words/truncated-entry.js';

/** The history holds RST, whatever the fragments are written in. */
function checkRecordedText(
  rules: readonly Rule[],
  text: Text,
  { sections, markup }: HistoryFormat,
): Problem[] {
  if (text.role === 'unknown') return [];
  const subject = readText(text, markup?.name === 'rst' ? markup : RST, sections);
  // The history is a record, so `--fix` leaves its words alone.
  return runChecks(rules, 'text', subject).map((problem) => ({ ...problem, fix: undefined }));
}

/** Entries that a hand edit has let YAML cut off, for whatever publishes the history. */
export function findCutEntries({ file, pairs }: History, sections: Sections): Problem[] {
  if (!/\s[#!&]/.test(file.text)) return [];
  const texts = [...pairs.values()].flatMap(({ value }) =>
    listProse(file, getValue(value, 'changes'), sections),
  );
  return texts.flatMap((text) => {
    const cut = findCut(text);
    return cut?.isSure ? asWarning(toProblem(truncatedEntry, { ...cut, fix: undefined })) : [];
  });
}

/** Everything that is wrong in changelog.yaml, at default severity. */
export function checkHistory(
  history: History,
  format: HistoryFormat,
  catalog: Catalog | undefined,
): Problem[] {
  const { sections, versions } = format;
  const readItems = once(() => catalog?.readCurrentItems());
  const subject: HistorySubject = {
    history,
    sections,
    versions,
    isOffered: (item) => readItems()?.find(itemKey(item)) !== undefined,
  };
  const rules = listRules(undefined);
  const recordRules = rules.filter((rule) => hasCheck(rule, 'record'));
  const textRules = rules.filter((rule) => hasCheck(rule, 'text') && rule.coversHistory);
  const inReleases = [...history.pairs].flatMap(([version, pair]) => {
    const texts = listProse(history.file, getValue(pair.value, 'changes'), sections);
    return [
      ...runChecks(recordRules, 'record', { ...subject, version, pair }),
      ...texts.flatMap((text) => checkRecordedText(textRules, text, format)),
    ];
  });
  const leftOut = history.warnings.map((problem) => ({
    ...problem,
    severity: problem.rule.severity,
  }));
  return [...leftOut, ...runChecks(rules, 'history', subject), ...inReleases];
}
