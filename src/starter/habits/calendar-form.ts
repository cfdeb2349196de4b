import type { DatedVersion } from '../../release/next-calendar-version.js';

const RELEASES_SAMPLED = 8;
/** A release may slip past the end of its month. */
const LEAST_SHARE = 0.75;

/**
 * The `calendar_version` that the days of the newest releases bear out. Padded versions need none:
 * they show their form by themselves.
 */
export function learnCalendarForm(newestFirst: readonly DatedVersion[]): string | undefined {
  const dated = newestFirst.flatMap(({ version, date }) => {
    const parts = /^(\d\d|\d{4})\.(0|[1-9]\d?)(?:\.(\d+))?$/.exec(version);
    return parts && date ? { version, numbers: parts.slice(1), day: date.split('-') } : [];
  });
  const [newest] = dated;
  const isPadded = newestFirst.some(({ version }) => /^\d+\.0\d/.test(version));
  const [final] = newestFirst.filter(({ version }) => /^[\d.]+$/.test(version));
  if (!newest || isPadded || final?.version.split('.')[0] !== newest.numbers[0]) return undefined;
  type Sample = typeof dated;
  const agree = (sample: Sample, count: number): boolean => {
    const fitting = sample.filter(
      ({ numbers, day }) =>
        day[0]?.endsWith(numbers[0] ?? '') &&
        numbers.slice(1, count).every((part, index) => Number(part) === Number(day[index + 1])),
    );
    return fitting.length >= Math.max(2, sample.length * LEAST_SHARE);
  };
  const year = newest.numbers[0]?.length === 4 ? 'YYYY' : 'YY';
  if (agree(dated.slice(0, RELEASES_SAMPLED), 3)) return `${year}.MM.DD`;
  // The later releases of a line mend its first, whichever month it is by then.
  const lines = new Map(dated.map((one) => [one.numbers.slice(0, 2).join(), one]));
  const firsts = [...lines.values()].slice(0, RELEASES_SAMPLED);
  const end = firsts[0]?.numbers[2] === undefined ? '' : '.MICRO';
  if (agree(firsts, 2)) return `${year}.MM${end}`;
  // Within one year, version 25 may be so by chance.
  const years = new Set(
    firsts
      .filter(({ numbers, day }) => day[0]?.endsWith(numbers[0] ?? ''))
      .map(({ day }) => day[0]),
  );
  return agree(firsts, 1) && (years.size > 1 || year === 'YYYY')
    ? `${year}.MINOR${end}`
    : undefined;
}
