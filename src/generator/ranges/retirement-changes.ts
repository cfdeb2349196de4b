import { dropQualifiers, itemKey } from '../../model/changes.js';
import type { Retirement } from '../../model/retirement.js';
import type { Sections } from '../../model/sections.js';
import type { ReleaseSource } from '../release-source.js';

/** The rows that are new, or say something new. Other words for the same advice are no change. */
export function listChangedRetirements(
  before: readonly Retirement[],
  after: readonly Retirement[],
): Retirement[] {
  const describe = (row: Retirement): string =>
    [itemKey(row), row.status, row.removal, row.status === 'renamed' && row.replacement].join(' ');
  const known = new Set(before.map(describe));
  return after.filter((row) => !known.has(describe(row)));
}

/** Tells whether an entry that concerns an upgrade holds a plugin's name. */
export function findMentions(
  sources: readonly ReleaseSource[],
  places: Sections['porting'],
): (name: string) => boolean {
  const texts = sources.flatMap(({ entries }) =>
    [...entries].flatMap(([section, list]) => (places.get(section) ? list : [])),
  );
  const words = new Set(
    texts.flatMap((text) => text.replace(/https?:\S+/g, '').match(/\w+/g) ?? []),
  );
  return (name) => words.has(dropQualifiers(name));
}

/** A removal that names its version has been held against the range already. */
export function isDatedRemoval({ status, removal }: Retirement): boolean {
  return status === 'removed' && /^v?\d+(?:\.|$)/.test(removal ?? '');
}

/** With nothing to compare to, a redirect that has no deadline and no entry is taken to be old. */
export function dropOldRedirects(
  rows: Retirement[],
  { from, sources }: { from: string | null; sources: readonly ReleaseSource[] },
  places: Sections['porting'],
): Retirement[] {
  if (from === null) return rows;
  const isMentioned = findMentions(sources, places);
  return rows.filter(
    ({ name, status, removal }) => status !== 'renamed' || removal !== null || isMentioned(name),
  );
}
