import type { Level } from './levels.js';

/**
 * The parts of a porting guide, the most pressing first. Each is named for the section that it
 * usually holds.
 */
export const PORTING_PLACES = [
  'breaking_changes',
  'major_changes',
  'removed_features',
  'deprecated_features',
  'known_issues',
] as const;
export type PortingPlace = (typeof PORTING_PLACES)[number];

/** The sections that fragments and the history may hold. */
export interface Sections {
  /** The list sections by name, in the order of the rendered documents. */
  titles: Map<string, string>;
  summary: string;
  summaryTitle: string;
  /** Accepted in fragments, never stored or shown. */
  trivial: string | undefined;
  /** Where the porting guide shows a section's entries, if it does. */
  porting: Map<string, PortingPlace>;
}

export const DEFAULT_SECTIONS: Sections & { trivial: string } = {
  titles: new Map([
    ['major_changes', 'Major Changes'],
    ['minor_changes', 'Minor Changes'],
    ['breaking_changes', 'Breaking Changes / Porting Guide'],
    ['deprecated_features', 'Deprecated Features'],
    ['removed_features', 'Removed Features (previously deprecated)'],
    ['security_fixes', 'Security Fixes'],
    ['bugfixes', 'Bugfixes'],
    ['known_issues', 'Known Issues'],
  ]),
  summary: 'release_summary',
  summaryTitle: 'Release Summary',
  trivial: 'trivial',
  porting: new Map(PORTING_PLACES.map((place) => [place, place])),
};

/** The version that an entry asks for. Any other section asks for a patch. */
export const DEFAULT_LEVELS: Record<string, Level> = {
  breaking_changes: 'major',
  removed_features: 'major',
  major_changes: 'minor',
  minor_changes: 'minor',
  deprecated_features: 'minor',
};
