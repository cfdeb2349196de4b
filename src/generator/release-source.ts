import type { Changes, Release } from '../model/changes.js';

/** A release, or with a null version the pending changes. */
export type ReleaseSource = Changes &
  Pick<Release, 'date' | 'codename'> & { version: string | null; fragments?: readonly string[] };

export function pendingSource(changes: Changes): ReleaseSource {
  return { ...changes, version: null, date: undefined, codename: undefined };
}
