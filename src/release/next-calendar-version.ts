import type { Level } from '../model/levels.js';

/** A version that is out, and its day where the history has that. */
export interface DatedVersion {
  version: string;
  date?: string | undefined;
}

const DATED = /^(\d\d|\d{4})\.(\d\d?)(?:\.(\d+))?$/;

interface Parts {
  year: string;
  month: string;
  last: string | undefined;
  date: string | undefined;
}

/** Those with a year as long as the latest one's: a project may have had other versions before. */
function splitVersions(known: readonly DatedVersion[], latest: string): Parts[] {
  return known.flatMap(({ version, date }) => {
    const [, year, month = '', last] = DATED.exec(version) ?? [];
    return year?.length === latest.indexOf('.') ? { year, month, last, date } : [];
  });
}

function isOwnDay({ year, month, last, date }: Parts): boolean {
  return date?.endsWith(`${year}-${month}-${last}`) === true;
}

/**
 * The form of a project's versions, in calver.org's terms, where they leave no doubt about it. The
 * 1 of 2024.1 may be a month or a count, so only padding or a release's own day settles it.
 */
export function findCalendarForm(
  latest: string,
  known: readonly DatedVersion[],
): string | undefined {
  if (/^\d{8}$/.test(latest)) return 'YYYY0M0D';
  const [, year, month, last] = DATED.exec(latest) ?? [];
  if (year === undefined || month?.length !== 2) return undefined;
  const all = splitVersions(known, latest);
  if (all.some((parts) => parts.month.length < 2 || Number(parts.month) > 12)) return undefined;
  const lasts = all.flatMap((parts) => parts.last ?? []);
  const start = `${year.length === 4 ? 'YYYY' : 'YY'}.0M`;
  const isCounted = lasts.some((text) => text.length === 1);
  const isDay = lasts.some((text) => /^0[1-9]$/.test(text)) || all.some(isOwnDay);
  if (last !== undefined && isDay && !isCounted) return `${start}.0D`;
  if (!all.some((parts) => parts.month.startsWith('0'))) return undefined;
  if (last === undefined) return start;
  return isCounted && !isDay ? `${start}.MICRO` : undefined;
}

/** The next count of a month. A new month starts as earlier ones did, at 0 or at 1. */
function countOn(month: string, known: readonly DatedVersion[]): number | undefined {
  const versions = known.map(({ version }) => version).filter((version) => DATED.test(version));
  const counts = versions
    .filter((version) => version.startsWith(month))
    .map((version) => Number(version.slice(month.length)));
  if (counts.length > 0) return counts.reduce((a, b) => Math.max(a, b)) + 1;
  // 24.04.1 after 24.04 mends that release, whichever month it is now.
  if (versions.some((version) => version.split('.').length === 2)) return undefined;
  return [0, 1].find((first) => versions.some((version) => version.endsWith(`.${first}`)));
}

/** The version of that form for a day, given as YYYY-MM-DD. */
export function fillCalendarForm(
  form: string,
  day: string,
  known: readonly DatedVersion[],
): string | undefined {
  const dated = form
    .replace('YYYY', day.slice(0, 4))
    .replace('YY', day.slice(2, 4))
    .replace('0M', day.slice(5, 7))
    .replace('0D', day.slice(8))
    .replace('MM', String(Number(day.slice(5, 7))))
    .replace('DD', String(Number(day.slice(8))));
  if (!dated.endsWith('MICRO')) return dated;
  const month = dated.replace('MICRO', '');
  const count = countOn(month, known);
  return count === undefined ? undefined : month + count;
}

/** For `YY.MINOR.MICRO` and its like, which count the releases of a year as earlier years did. */
export function fillYearlyForm(
  form: string,
  day: string,
  known: readonly DatedVersion[],
  latest: string,
  level: Level,
): string {
  const year = day.slice(form.startsWith('YYYY') ? 0 : 2, 4);
  const end = form.endsWith('MICRO') ? '.0' : '';
  const [latestYear, minor = '0', micro = '0'] = latest.match(/\d+/g) ?? [];
  if (latestYear !== year) {
    const startsAtZero = known.some(({ version }) => version.startsWith(`${latestYear}.0`));
    return `${year}.${startsAtZero ? 0 : 1}${end}`;
  }
  return level === 'patch'
    ? `${year}.${minor}.${Number(micro) + 1}`
    : `${year}.${Number(minor) + 1}${end}`;
}
