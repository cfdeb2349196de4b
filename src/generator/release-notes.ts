import { byCodePoint } from '../base/order.js';
import type { Changes, NewItem, Release } from '../model/changes.js';
import type { Naming } from '../model/ecosystem.js';
import type { Sections } from '../model/sections.js';
import type { VersionScheme } from '../model/versions.js';
import type { Addition, ReleaseHead, ReleaseNotes } from './model.js';

/** A release, or with a null version the pending changes. */
export type Source = Changes & Pick<Release, 'date' | 'codename'> & { version: string | null };

export function pendingSource(changes: Changes): Source {
  return { ...changes, version: null, date: undefined, codename: undefined };
}

export interface NotesStyle {
  sections: Sections;
  naming: Naming;
  /** A section or a summary that is there, but empty, is listed too. */
  keepsEmpty?: boolean;
}

/** Newest first. A final release absorbs the pre-releases just below it; those above the newest final one stand alone. */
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
  sources: readonly Source[],
  { sections, naming, keepsEmpty = false }: NotesStyle,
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
      entries: sources
        .flatMap(
          ({ entries, version }) => entries.get(name)?.map((text) => ({ text, version })) ?? [],
        )
        .sort((a, b) => byCodePoint(a.text, b.text)),
    })).filter(isListed),
    additions: sources
      .flatMap(({ newItems, version }) => newItems.map((item) => toAddition(item, version, naming)))
      .sort((a, b) => byCodePoint(a.type, b.type) || byCodePoint(a.name, b.name)),
  };
}

function toReleaseHead(source: Source | undefined): ReleaseHead {
  return {
    version: source?.version ?? null,
    release_date: source?.date ?? null,
    codename: source?.codename ?? null,
    summary: source?.summary || null,
  };
}

/** Of equal items the last stays, in the place of the first. */
function dropRepeats<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** A range as one set of sections: each entry once, with the first release that had it. */
export function mergedNotes(sources: readonly Source[], style: NotesStyle): ReleaseNotes {
  const notes = releaseNotes(sources, style);
  return {
    ...notes,
    sections: notes.sections.map((section) => ({
      ...section,
      entries: dropRepeats(section.entries, ({ text }) => text.trim()),
    })),
    additions: dropRepeats(notes.additions, ({ type, full_name }) => `${type} ${full_name}`),
  };
}
