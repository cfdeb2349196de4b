import { byCodePoint, dropRepeats, groupBy } from '../base/order.js';
import { parseScope } from '../model/scope.js';
import { PORTING_PLACES, type PortingPlace, type Sections } from '../model/sections.js';
import type {
  Entry,
  Group,
  GroupedSection,
  PortingStep,
  ReleaseNotes,
  Section,
  Task,
} from './model.js';
import { toEntryKey } from './ranges/repeats.js';

export const PORTING_TITLES: Record<PortingPlace, string> = {
  breaking_changes: 'Breaking Changes',
  major_changes: 'Major Changes',
  removed_features: 'Removed Features',
  deprecated_features: 'Deprecated Features',
  known_issues: 'Known Issues',
};

const TASK_ORDER = [
  'breaking_changes',
  'removed_features',
  'deprecated_features',
  'major_changes',
  'known_issues',
];

/** A longer list of names would make no heading. */
const MAX_SUBJECT_LENGTH = 400;

/** `vlan`, ``` ``vlan`` module ``` and `acme.net.vlan` are one subject. */
export function findSubject({ text }: Entry, collection: string | undefined): string {
  const scope = parseScope(text)?.replace(/[`\\]/g, '') ?? '';
  if (scope.length > MAX_SUBJECT_LENGTH) return '';
  return (collection ? scope.replaceAll(`${collection}.`, '') : scope).replace(
    /^([\w.]+) module$/,
    '$1',
  );
}

function groupBySubject(entries: Entry[], collection: string | undefined): Group[] {
  return [...groupBy(entries, (entry) => findSubject(entry, collection))]
    .sort(([a], [b]) => byCodePoint(a.toLowerCase(), b.toLowerCase()) || byCodePoint(a, b))
    .map(([subject, members]) => ({ subject: subject || null, entries: members }));
}

function countEntries(groups: Group[], isCounted: (entry: Entry) => boolean): Task['open'] {
  const counted = groups.filter(({ entries }) => entries.some(isCounted));
  return {
    count: counted.flatMap(({ entries }) => entries.filter(isCounted)).length,
    subjects: counted.flatMap(({ subject }) => subject ?? []),
  };
}

export function listTasks(sections: GroupedSection[]): Task[] {
  return TASK_ORDER.flatMap((section) => sections.filter(({ name }) => name === section)).map(
    ({ name, groups }) => ({
      section: name,
      ...countEntries(groups, () => true),
      open: countEntries(groups, ({ superseded }) => !superseded),
    }),
  );
}

/** The entries that concern an upgrade, each in its part of the guide. */
export function arrangeForPorting(
  { sections }: ReleaseNotes,
  places: Sections['porting'],
): Section[] {
  return PORTING_PLACES.map((place) => ({
    name: place,
    title: PORTING_TITLES[place],
    entries: dropRepeats(
      sections.filter(({ name }) => places.get(name) === place).flatMap(({ entries }) => entries),
      ({ text }) => toEntryKey(text),
    ),
  })).filter(({ entries }) => entries.length > 0);
}

export function portingStep(
  notes: ReleaseNotes,
  places: Sections['porting'],
  collection: string | undefined,
): PortingStep {
  const sections = arrangeForPorting(notes, places).map(({ name, title, entries }) => ({
    name,
    title,
    groups: groupBySubject(entries, collection),
  }));
  return { version: notes.version, tasks: listTasks(sections), sections };
}
