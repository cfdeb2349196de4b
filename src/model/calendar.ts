import type { VersionScheme } from './version-scheme.js';

/** 2024.1, 202401 and 20240105, or 24.04. */
const SURELY_DATED = /^(?:(?:199|20\d)\d(?:\d\d){0,2}|[1-9]\d\.0[1-9])(?!\d)/;
/** The last months of a year have no padding to show. */
const PERHAPS_DATED = /^[2-4]\d\.1[0-2](?!\d)/;
const NUMBERS = /^(\d+)\.(\d+)(?:\.(\d+))?(?=$|[+-])/;

/** Whether a version starts with a date. 24.10 does so beside `others` such as 24.04. */
export function isCalendarVersion(version: string, others: () => string[] = () => []): boolean {
  if (SURELY_DATED.test(version)) return true;
  return (
    /^\d\d\.1[0-2](?!\d)/.test(version) && others().some((other) => /^\d\d\.0[1-9]/.test(other))
  );
}

/** A calendar version as semver takes it: 24.04 gives 24.4.0. Any other stays as it is. */
export function dropPadding(version: string): string {
  if (!SURELY_DATED.test(version) && !PERHAPS_DATED.test(version)) return version;
  return version.replace(NUMBERS, (_, year: string, month: string, rest?: string) =>
    [year, month, rest ?? 0].map(Number).join('.'),
  );
}

/** Semantic versions, and calendar versions that miss being such only by their padding or length. */
export function allowPadding(semantic: VersionScheme): VersionScheme {
  return {
    ...semantic,
    clean(text) {
      const version = text.trim().replace(/^v(?=\d)/i, '');
      return semantic.clean(dropPadding(version)) === undefined ? undefined : version;
    },
    compare: (a, b) => semantic.compare(dropPadding(a), dropPadding(b)),
    isPrerelease: (version) => semantic.isPrerelease(dropPadding(version)),
    parts: (version) => semantic.parts(dropPadding(version)),
  };
}
