import { counted, listed } from '../base/text.js';

/** Pending fragments that releases on another branch have published. */
export interface PublishedFragments {
  fragments: string[];
  /** Oldest first. */
  versions: string[];
}

export function describePublished({ fragments, versions }: PublishedFragments): string {
  const verb = fragments.length === 1 ? 'is' : 'are';
  return `${counted(fragments.length, 'pending fragment')} ${verb} already released, in ${listed(versions)} from another branch`;
}
