import { once } from '../../base/once.js';
import { itemKey } from '../../model/changes.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import type { Retirement } from '../../model/retirement.js';
import type { Sections } from '../../model/sections.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import type { Entry, GroupedSection, ReleaseNotes } from '../model.js';
import { findSubject } from '../porting.js';
import type { ReleaseSource } from '../release-source.js';
import { findRemovalVersions } from './removal-version.js';
import { toEntryKey } from './repeats.js';

/** A range, as far as it decides which of its entries still ask something of the reader. */
export interface UpgradeRange {
  /** Newest first. */
  sources: readonly ReleaseSource[];
  /** The version that the reader arrives at; for what is pending, the one that it would get. */
  end: string | undefined;
  versions: VersionScheme;
  places: Sections['porting'];
  collection: string | undefined;
  title: string | undefined;
  /** Called only if the range holds a deprecation. */
  listRetirements: () => readonly Retirement[];
}

/** The release that the reader arrives at, with the pre-releases that led to it. */
function listArrival({ sources, versions }: UpgradeRange): readonly ReleaseSource[] {
  const skipped = sources.findIndex(
    ({ version }, index) => index > 0 && version !== null && !versions.isPrerelease(version),
  );
  return skipped < 0 ? sources : sources.slice(0, skipped);
}

/** `module/a` and `lookup/b` for an entry about `a, b lookup plugin`. */
function listPluginKeys(entry: Entry, collection: string | undefined): string[] {
  return findSubject(entry, collection)
    .split(/, *(?:and )?| and /)
    .map((part) => {
      const [, name = '', type = 'module'] = /^(\S+)(?: (\w+)(?: plugins?)?)?$/.exec(part) ?? [];
      return itemKey({ name, type: PLUGIN_TYPES.includes(type) ? type : '' });
    });
}

function judgeDeprecations(upgrade: UpgradeRange): (entry: Entry) => boolean {
  const { end, versions, collection, title } = upgrade;
  const names = [collection ?? [], title ?? []].flat();
  const readStatuses = once(
    () => new Map(upgrade.listRetirements().map((row) => [itemKey(row), row.status])),
  );
  return (entry) => {
    if (entry.version === null) return false;
    const due = findRemovalVersions(entry.text, entry.version, names, versions);
    const isReached = (version: string): boolean =>
      end !== undefined && versions.compare(version, end) <= 0;
    const statuses = listPluginKeys(entry, collection).map((key) => readStatuses().get(key));
    if (statuses.every((status) => status === 'removed')) return true;
    // A plugin that is still there may have had its removal put off.
    return !statuses.includes('deprecated') && due.length > 0 && due.every(isReached);
  };
}

/** Marks deprecations that take effect within the range, and known issues of skipped releases. */
export function markSuperseded(notes: ReleaseNotes, upgrade: UpgradeRange): ReleaseNotes {
  const chooseJudge = (section: string): ((entry: Entry) => boolean) => {
    const place = upgrade.places.get(section);
    if (place === 'deprecated_features') return judgeDeprecations(upgrade);
    if (place !== 'known_issues') return () => false;
    const current = listArrival(upgrade).flatMap(({ entries }) => entries.get(section) ?? []);
    const keys = new Set(current.map(toEntryKey));
    return ({ text }) => !keys.has(toEntryKey(text));
  };
  const sections = notes.sections.map((section) => {
    const isSuperseded = chooseJudge(section.name);
    const mark = (entry: Entry): Entry =>
      isSuperseded(entry) ? { ...entry, superseded: true } : entry;
    return { ...section, entries: section.entries.map(mark) };
  });
  return { ...notes, sections };
}

/** The sections with only their superseded entries, or with only the others. */
export function pickSuperseded(sections: GroupedSection[], isWanted: boolean): GroupedSection[] {
  const isPicked = ({ superseded = false }: Entry): boolean => superseded === isWanted;
  return sections
    .map((section) => ({
      ...section,
      groups: section.groups
        .map((group) => ({ ...group, entries: group.entries.filter(isPicked) }))
        .filter(({ entries }) => entries.length > 0),
    }))
    .filter(({ groups }) => groups.length > 0);
}
