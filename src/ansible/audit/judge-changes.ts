import { groupBy } from '../../base/order.js';
import { makeProblem, type Problem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import { listed } from '../../base/text.js';
import type { SourceLocation } from '../../collector/specs/spec.js';
import { type Changes, itemKey } from '../../model/changes.js';
import { announcedKeys } from '../../model/offering.js';
import type { Sections } from '../../model/sections.js';
import { findAllowedLevel } from '../../model/versions.js';
import { listEntries } from '../entries/entry-index.js';
import { Announcements } from './announcements.js';
import {
  nonMajorBreakRule,
  optionVersionAddedRule,
  unannouncedBreakRule,
  undeprecatedRemovalRule,
} from './audit-rules.js';
import {
  type AuditedRange,
  findVersionToName,
  fitsNewOption,
  isAddedSince,
  mayBreak,
} from './audited-range.js';
import { type Change, REMOVALS } from './change.js';
import { isPositional } from './compare-options.js';
import { nameSubject, phraseChange } from './phrase-change.js';

export interface JudgedChange extends Change {
  isAnnounced: boolean;
}

/** A problem that the text shows beside its changes. */
export interface ChangeProblem extends Problem {
  changes: Change[];
  /** The end of the message, which many problems share. */
  advice: string;
}

export function isChangeProblem(problem: Problem): problem is ChangeProblem {
  return 'changes' in problem;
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
  const byPlugin = groupBy(changes, itemKey);
  return changes.map((change) => ({
    ...change,
    isAnnounced:
      announcesItself(change) || announcements.announces(change, byPlugin.get(itemKey(change))),
  }));
}

interface Fault {
  change: Change;
  place?: SourceLocation;
  /** Leads from the sentence that tells the change to the advice. */
  link?: string;
  advice: string;
}

/** A fragment's option is one problem, however many plugins extend it. */
function report(rule: Rule, faults: readonly Fault[]): ChangeProblem[] {
  const placed = faults.map(({ change, place = change.place, link = ', and ', advice }) => ({
    change,
    place,
    advice,
    text: phraseChange(change) + link + advice,
  }));
  const groups = groupBy(placed, ({ place, text }) =>
    [place.file.path, place.range.start, text].join('\0'),
  );
  return [...groups.values()].flatMap((group) => {
    if (!group[0]) return [];
    const { place, text, advice } = group[0];
    const changes = group.map(({ change }) => change);
    const message = `${listed(changes.map(nameSubject), 3)}: ${text}`;
    return { ...makeProblem(rule, place.file, place.range, message), changes, advice };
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
      const wayOut = audited.isPublished()
        ? `${audited.to} is published, so bring it back in the next release, or tell users what replaces it`
        : 'keep it, and deprecate it first';
      return left.map((change) => ({ change, advice: `no ${which} deprecated that; ${wayOut}` }));
    }
    const earlier = indexEntries(batch.value, entryContext);
    left = left.filter((change) => !earlier.deprecates(change));
  }
  return [];
}

function findMisdated(changes: readonly Change[], audited: AuditedRange): Fault[] {
  const { versions, to } = audited;
  const wanted = findVersionToName(audited) ?? 'COMING_VERSION';
  const isPatch = to !== undefined && findAllowedLevel(versions, to) === 'patch';
  const advice = `write "version_added: ${wanted}"${isPatch ? ', since ansible-test refuses a patch version there' : ''}`;
  return changes.flatMap((change) => {
    const { kind, after: option } = change;
    if (kind !== 'option-added' || !option || isPositional(option) || change.isVariable) return [];
    const { versionAdded } = option;
    if (versionAdded !== undefined && fitsNewOption(audited, versionAdded)) return [];
    // An older fragment that the plugin now extends cannot date the option for it.
    if (change.isInherited) return [];
    const cause = versionAdded === undefined ? 'no version_added' : `version_added ${versionAdded}`;
    return { change, place: option.locate('version_added'), link: `, and has ${cause}; `, advice };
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
  const { to } = audited;
  const isPublished = breaking.length > 0 && audited.isPublished();
  const toAnnounce = isPublished
    ? `add one to ${to} in changelog.yaml`
    : '"fraglog audit --write" drafts one';
  const unannounced = breaking
    .filter(({ isAnnounced }) => !isAnnounced)
    .map((change) => ({ change, advice: `no entry says so; ${toAnnounce}` }));
  const toWait = isPublished
    ? 'it is published, so undo that in the next release, or warn users of it'
    : 'keep the change for the next major version';
  const tooSoon = (mayBreak(audited) ? [] : breaking).map((change) => ({
    change,
    link: ', which can break a playbook, and ',
    advice: `${to} is not a major version; ${toWait}`,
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
