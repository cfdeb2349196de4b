import { once } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import { readTagDates } from '../../git/tag-dates.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { DatedVersion } from '../../release/next-calendar-version.js';
import type { VersionFacts } from '../../release/next-version.js';
import type { PastRelease } from './past-releases.js';

const RELEASES_DATED = 40;
const RELEASES_SAMPLED = 8;
/** A release may slip past the end of its month. */
const LEAST_SHARE = 0.75;

/** Newest first. A heading's day outranks that of the tag. */
export function listDatedVersions(
  { config, openTags }: LoadedProject,
  facts: VersionFacts,
  past: readonly PastRelease[],
): DatedVersion[] {
  const latest = facts.base.find();
  if (latest === undefined || !/^(?:\d\d){1,2}\./.test(latest)) return [];
  const tags = openTags();
  const tagDates = once(() => tags && readTagDates(tags.repository));
  return [...new Set(facts.listKnown().map(({ version }) => version))]
    .filter((version) => config.versions.compare(version, latest) <= 0)
    .sort((a, b) => config.versions.compare(b, a))
    .slice(0, RELEASES_DATED)
    .map((version) => ({
      version,
      date:
        past.find((release) => release.version === version)?.day?.readings[0]?.day ??
        tagDates()?.get(tags?.findLikely(version) ?? ''),
    }));
}

interface DatedNumbers {
  numbers: string[];
  day: string[];
}

/** Whether the first `count` numbers of a version are those of its day. */
function fits({ numbers, day }: DatedNumbers, count: number): boolean {
  return (
    day[0]?.endsWith(numbers[0] ?? '') === true &&
    numbers.slice(1, count).every((part, index) => Number(part) === Number(day[index + 1]))
  );
}

function agree(sample: readonly DatedNumbers[], count: number): boolean {
  const { length } = sample.filter((one) => fits(one, count));
  return length >= Math.max(2, sample.length * LEAST_SHARE);
}

/**
 * The `calendar_version` that the days of the newest releases bear out. Padded versions need none:
 * they show their form by themselves.
 */
export function learnCalendarForm(newestFirst: readonly DatedVersion[]): string | undefined {
  const dated = newestFirst.flatMap(({ version, date }) => {
    const parts = /^(\d\d|\d{4})\.(0|[1-9]\d?)(?:\.(\d+))?$/.exec(version);
    return parts && date ? { numbers: parts.slice(1), day: date.split('-') } : [];
  });
  const [newest] = dated;
  const isPadded = newestFirst.some(({ version }) => /^\d+\.0\d/.test(version));
  const [final] = newestFirst.filter(({ version }) => /^[\d.]+$/.test(version));
  if (!newest || isPadded || final?.version.split('.')[0] !== newest.numbers[0]) return undefined;
  const year = newest.numbers[0]?.length === 4 ? 'YYYY' : 'YY';
  if (agree(dated.slice(0, RELEASES_SAMPLED), 3)) return `${year}.MM.DD`;
  // The later releases of a line mend its first, whichever month it is by then.
  const lines = new Map(dated.map((one) => [one.numbers.slice(0, 2).join(), one]));
  const firsts = [...lines.values()].slice(0, RELEASES_SAMPLED);
  const end = firsts[0]?.numbers[2] === undefined ? '' : '.MICRO';
  if (agree(firsts, 2)) return `${year}.MM${end}`;
  const years = groupBy(firsts, ({ numbers }) => numbers[0]);
  const fitting = [...years.values()].filter((own) => own.some((one) => fits(one, 1)));
  // Within one year, version 25 may be so by chance.
  if (!agree(firsts, 1) || (fitting.length < 2 && year === 'YY')) return undefined;
  // A count leaves no number out, and a month does, even one that a late release was named for.
  const seconds = Array.from(years.values(), (own) => own.map(({ numbers }) => Number(numbers[1])));
  const hasGap = seconds.some((own) => Math.max(...own) - Math.min(...own) >= own.length);
  const areMonths = seconds.flat().every((number) => number >= 1 && number <= 12);
  const isMonthly = areMonths && (hasGap || agree(firsts.slice(0, 3), 2));
  return `${year}.${isMonthly ? 'MM' : 'MINOR'}${end}`;
}
