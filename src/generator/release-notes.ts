import { byCodePoint, dropRepeats } from '../base/order.js';
import type { NewItem, Release } from '../model/changes.js';
import type { Naming } from '../model/ecosystem.js';
import type { Sections } from '../model/sections.js';
import type { VersionScheme } from '../model/version-scheme.js';
import type { Addition, Entry, ReleaseHead, ReleaseNotes } from './model.js';
import { dropOutdatedRequirements } from './outdated-requirements.js';
import { toEntryKey } from './ranges/repeats.js';
import type { ReleaseSource } from './release-source.js';

export interface NotesStyle {
  sections: Sections;
  naming: Naming;
  /** A section or a summary that is there, but empty, is listed too. */
  keepsEmpty?: boolean;
  /** Entries stay in the order in which they were written. */
  keepsOrder?: boolean;
}

/**
 * Newest first. A final release absorbs the pre-releases just below it; those above the newest
 * final one stand alone.
 */
export function withAbsorbed(releases: readonly Release[], versions: VersionScheme): Release[][] {
  const groups: Release[][] = [];
  let final: Release[] | undefined;
  for (const release of releases.toReversed()) {
    if (!versions.isPrerelease(release.version)) groups.push((final = [release]));
    else if (final) final.push(release);
    else groups.push([release]);
  }
  return groups;
}

function toAddition(
  { type, name, namespace, description }: NewItem,
  version: string | null,
  naming: Naming,
): Addition {
  const folders = namespace && !naming.flatmap ? `${namespace}.` : '';
  return { type, name, full_name: naming.prefix + folders + name, namespace, description, version };
}

/** `sources` is newest first, and the newest summary wins. */
export function releaseNotes(
  sources: readonly ReleaseSource[],
  { sections, naming, keepsEmpty = false, keepsOrder = false }: NotesStyle,
): ReleaseNotes {
  const releases = sources.map(toReleaseHead);
  const hasEmptySummary = keepsEmpty && sources.some(({ summary }) => summary === '');
  const isListed = ({ name, entries }: { name: string; entries: unknown[] }): boolean =>
    entries.length > 0 || (keepsEmpty && sources.some((source) => source.entries.has(name)));
  return {
    ...toReleaseHead(sources[0]),
    summary:
      releases.find(({ summary }) => summary !== null)?.summary ?? (hasEmptySummary ? '' : null),
    releases,
    sections: Array.from(sections.titles, ([name, title]) => ({
      name,
      title,
      entries: (keepsOrder ? sources.toReversed() : sources)
        .flatMap(
          ({ entries, version }) => entries.get(name)?.map((text) => ({ text, version })) ?? [],
        )
        .sort((a, b) => (keepsOrder ? 0 : byCodePoint(a.text, b.text))),
    })).filter(isListed),
    additions: sources
      .flatMap(({ newItems, version }) => newItems.map((item) => toAddition(item, version, naming)))
      .sort((a, b) => byCodePoint(a.type, b.type) || byCodePoint(a.name, b.name)),
  };
}

function toReleaseHead(source: ReleaseSource | undefined): ReleaseHead {
  return {
    version: source?.version ?? null,
    release_date: source?.date ?? null,
    codename: source?.codename ?? null,
    summary: source?.summary || null,
  };
}

/** By pre-release, the final release that took it in. `sources` is newest first. */
function mapFinalVersions(
  sources: readonly ReleaseSource[],
  versions: VersionScheme,
): Map<string | null, string> {
  const finals = new Map<string | null, string>();
  let final: string | undefined;
  for (const { version } of sources) {
    if (version === null) continue;
    if (!versions.isPrerelease(version)) final = version;
    else if (final !== undefined) finals.set(version, final);
  }
  return finals;
}

/** Releases as one set of sections: each entry once, with the first release that had it. */
export function mergedNotes(
  sources: readonly ReleaseSource[],
  style: NotesStyle,
  versions: VersionScheme,
): ReleaseNotes {
  const notes = releaseNotes(dropOutdatedRequirements(sources, versions), style);
  const finals = mapFinalVersions(sources, versions);
  const label = <Item extends Entry | Addition>(item: Item): Item =>
    finals.has(item.version) ? { ...item, final_version: finals.get(item.version) } : item;
  // Entries that differ in their line breaks are sorted by those, and not by their age.
  const ages = new Map(sources.map(({ version }, age) => [version, age]));
  const byAge = (a: Entry, b: Entry): number =>
    (ages.get(a.version) ?? 0) - (ages.get(b.version) ?? 0);
  const mergeEntries = (entries: Entry[]): Entry[] => {
    const oldest = new Set(dropRepeats(entries.toSorted(byAge), ({ text }) => toEntryKey(text)));
    return entries.filter((entry) => oldest.has(entry)).map(label);
  };
  const additions = dropRepeats(notes.additions, ({ type, full_name }) => `${type} ${full_name}`);
  return {
    ...notes,
    sections: notes.sections.map((section) => ({
      ...section,
      entries: mergeEntries(section.entries),
    })),
    additions: additions.map(label),
  };
}
