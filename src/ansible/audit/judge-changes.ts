import { groupBy } from '../../base/order.js';
import { makeProblem, type Problem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import { listed } from '../../base/text.js';
import type { SourceLocation } from '../../collector/specs/spec.js';
import { type Changes, itemKey } from '../../model/changes.js';
import { announcedKeys } from '../../model/offering.js';
import type { Sections } from '../../model/sections.js';
import { finalVersion } from '../../model/versions.js';
import { listEntries } from '../entries/entry-index.js';
import { Announcements, REMOVALS } from './announcements.js';
import {
  nonMajorBreakRule,
  optionVersionAddedRule,
  unannouncedBreakRule,
  undeprecatedRemovalRule,
} from './audit-rules.js';
import { type AuditedRange, fitsNewOption, isAddedSince, mayBreak } from './audited-range.js';
import type { Change } from './change.js';
import { isPositional } from './compare-options.js';
import { nameSubject, phraseChange } from './phrase-change.js';

export interface JudgedChange extends Change {
  isAnnounced: boolean;
}

/** What reading entries takes. */
export interface EntryContext {
  sections: Sections;
  collection: string | undefined;
  /** Whether a plugin has or had this short name. */
  isKnown: (name: string) => boolean;
}

function indexEntries(said: readonly Changes[], entryContext: EntryContext): Announcements {
  const entries = said.flatMap((changes) => listEntries(changes, entryContext.sections));
  return new Announcements(entries, entryContext.collection, entryContext.isKnown);
}

export function markAnnounced(
  changes: readonly Change[],
  audited: AuditedRange,
  entryContext: EntryContext,
): JudgedChange[] {
  if (changes.length === 0) return [];
  const announcements = indexEntries(audited.said, entryContext);
  const listedAsNew = announcedKeys(audited.said);
  const announcesItself = (change: Change): boolean =>
    change.kind === 'plugin-added' &&
    (listedAsNew.has(itemKey(change)) ||
      (change.versionAdded !== undefined &&
        !audited.isReleased(change.versionAdded) &&
        fitsNewOption(audited, change.versionAdded)));
  return changes.map((change) => ({
    ...change,
    isAnnounced: announcesItself(change) || announcements.announces(change),
  }));
}

interface Fault {
  change: Change;
  place?: SourceLocation;
  /** Follows the sentence that tells the change. */
  rest: string;
}

/** A fragment's option is one problem, however many plugins extend it. */
function report(rule: Rule, faults: readonly Fault[]): Problem[] {
  const placed = faults.map(({ change, place = change.place, rest }) => ({
    subject: nameSubject(change),
    place,
    text: phraseChange(change) + rest,
  }));
  const groups = groupBy(placed, ({ place, text }) =>
    [place.file.path, place.range.start, text].join('\0'),
  );
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const subjects = listed(
      group.map(({ subject }) => subject),
      3,
    );
    return first
      ? makeProblem(rule, first.place.file, first.place.range, `${subjects}: ${first.text}`)
      : [];
  });
}

/** Older histories are read only while a removal is left. */
function findUndeprecated(
  breaking: readonly Change[],
  audited: AuditedRange,
  entryContext: EntryContext,
): Fault[] {
  const stillWorks = ({ kind, new: target }: Change): boolean =>
    kind === 'plugin-removed' && target !== null;
  let left = breaking.filter(
    (one) => REMOVALS.includes(one.kind) && !one.wasDeprecated && !stillWorks(one),
  );
  const batches = audited.readEarlier();
  while (left.length > 0) {
    const batch = batches.next();
    if (batch.done) {
      const which = batch.value === undefined ? 'earlier release' : `release after ${batch.value}`;
      const rest = `, and no ${which} deprecated that; keep it, and deprecate it first`;
      return left.map((change) => ({ change, rest }));
    }
    const earlier = indexEntries(batch.value, entryContext);
    left = left.filter((change) => !earlier.deprecates(change));
  }
  return [];
}

function findMisdated(changes: readonly Change[], audited: AuditedRange): Fault[] {
  const coming = audited.comingMinor ?? audited.to;
  const wanted = coming === undefined ? 'COMING_VERSION' : finalVersion(audited.versions, coming);
  return changes.flatMap((change) => {
    const { kind, after: option } = change;
    if (kind !== 'option-added' || !option || isPositional(option)) return [];
    const { versionAdded } = option;
    if (versionAdded !== undefined && fitsNewOption(audited, versionAdded)) return [];
    // An older fragment that the plugin now extends cannot date the option for it.
    if (change.isInherited) return [];
    const cause = versionAdded === undefined ? 'no version_added' : `version_added ${versionAdded}`;
    const rest = `, and has ${cause}; write "version_added: ${wanted}"`;
    return { change, place: option.locate('version_added'), rest };
  });
}

/** The four rules that look at changes. `isShipped` spares what no release has had. */
export function judgeChanges(
  changes: readonly JudgedChange[],
  audited: AuditedRange,
  entryContext: EntryContext,
  isShipped: (change: Change) => boolean = () => true,
): Problem[] {
  const breaking = changes.filter((change) => change.isBreaking && isShipped(change));
  const unannounced = breaking
    .filter(({ isAnnounced }) => !isAnnounced)
    .map((change) => ({
      change,
      rest: ', and no entry says so; "fraglog audit --write" drafts one',
    }));
  const tooSoon = (mayBreak(audited) ? [] : breaking).map((change) => ({
    change,
    rest: `, which can break a playbook, and ${audited.to} is no major version; keep that for the next one`,
  }));
  // The options of a plugin that is itself new have no version of their own.
  const inOlderPlugins = changes.filter(
    (change) => change.kind === 'option-added' && isShipped(change),
  );
  return [
    ...report(unannouncedBreakRule, unannounced),
    ...report(nonMajorBreakRule, tooSoon),
    ...report(undeprecatedRemovalRule, findUndeprecated(breaking, audited, entryContext)),
    ...report(optionVersionAddedRule, findMisdated(inOlderPlugins, audited)),
  ];
}

/** By the `version_added` of the plugin and of the option, for an earlier tree that is no release. */
export function isDatedAsShipped(change: Change, audited: AuditedRange): boolean {
  return (
    !isAddedSince(audited, change.versionAdded) &&
    !isAddedSince(audited, change.before?.versionAdded)
  );
}
