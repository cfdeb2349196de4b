import type { FraglogError } from '../base/failure.js';
import { counted, listed } from '../base/text.js';
import type { Changes } from '../model/changes.js';
import { exceeds, type Level, type Reason } from '../model/levels.js';
import { isCalledBreaking, isMarkedBreaking } from '../model/section-meanings.js';
import type { VersionScheme } from '../model/version-scheme.js';
import {
  approximateVersion,
  DEVELOPMENT_SUFFIX,
  finalVersion,
  findLine,
  raiseVersion,
} from '../model/versions.js';
import type { Config } from '../project/config/config.js';
import type { BaseVersion } from './base-version.js';
import {
  type DatedVersion,
  fillCalendarForm,
  fillYearlyForm,
  findCalendarForm,
} from './next-calendar-version.js';

const FIRST_VERSION = '0.1.0';

/** Where a project stands among its versions. */
export interface VersionFacts {
  /**
   * The highest of the history, the ancestor, the release tags that HEAD can reach, and
   * `handWritten`.
   */
  base: BaseVersion;
  /** The releases of a changelog that people wrote. */
  handWritten: string[];
  /** The manifest's version as written, else a development version in one of `version_files`. */
  stated: string | undefined;
  /** Whether any tag of the project has the version, on whichever branch. */
  isTagged(version: string): boolean;
  /** A release that a step from `floor` to `version` would pass, and not hold. */
  findSkipped(floor: string, version: string): string | undefined;
  /** Every version of the history, of people's changelog and of the tags, on whichever branch. */
  listKnown(): DatedVersion[];
  /** Its versions are dates, so the level of a change says nothing about them. */
  isCalendar: boolean;
  /** The form of such versions, if the config states it. */
  calendarForm?: string | undefined;
  /** The day of the release, as YYYY-MM-DD. Undefined in a forecast. */
  day: string | undefined;
  /** Why the project may have a version that could not be read. */
  findDoubt(): FraglogError | undefined;
}

export interface VersionBump {
  /** What the changes ask for. */
  bump: Level;
  version: string;
  /** The version is the manifest's, and not the one that the changes alone would give. */
  isStated: boolean;
  /**
   * Set where the user must name the version: its form, such as `YYYY.0M` or `1.1.x`, and why.
   * `version` then only serves to plan with.
   */
  open?: { form: string; cause: string };
}

export function getSectionLevel({ levels }: Config, section: string): Level {
  return levels.get(section) ?? 'patch';
}

/**
 * Entries that call themselves breaking ask for what the section of that name does. Where sections
 * are named for levels, their authors have chosen one already.
 */
export function listMarkedReasons(entries: Changes['entries'], config: Config): Reason[] {
  const { titles } = config.sections;
  if (!config.keepsAChangelog || titles.has('major')) return [];
  const named = [...titles].find(([name, title]) => isCalledBreaking({ name, title }))?.[0];
  const level = named === undefined ? 'major' : getSectionLevel(config, named);
  const { length } = [...entries]
    .filter(([section]) => titles.has(section) && exceeds(level, getSectionLevel(config, section)))
    .flatMap(([, texts]) => texts.filter(isMarkedBreaking));
  const message = `${counted(length, 'entry', 'entries')} marked as breaking`;
  return length === 0 ? [] : [{ level, message }];
}

/** The highest level first. */
export function listReasons({ entries, newItems }: Changes, config: Config): Reason[] {
  const reasons = [...config.sections.titles.keys()].flatMap((section): Reason[] => {
    const count = entries.get(section)?.length ?? 0;
    const message = `${counted(count, 'entry', 'entries')} in ${section}`;
    return count === 0 ? [] : [{ level: getSectionLevel(config, section), message }];
  });
  reasons.push(...listMarkedReasons(entries, config));
  if (newItems.length > 0) {
    reasons.push({
      level: 'minor',
      message: `new: ${listed(newItems.map(({ name, type }) => `${name} ${type}`))}`,
    });
  }
  return reasons.sort(
    (a, b) => Number(exceeds(b.level, a.level)) - Number(exceeds(a.level, b.level)),
  );
}

/**
 * The version that the manifest states, if that is ahead of every release. 0.0.0 is a placeholder.
 */
export function findComingVersion(
  versions: VersionScheme,
  facts: VersionFacts,
): string | undefined {
  const { base, stated } = facts;
  const written = versions.clean(stated ?? '');
  if (written === undefined || finalVersion(versions, written) === '0.0.0') return undefined;
  // `2.1.dev0` states 2.1 where earlier versions were as short.
  const short = /^\d+\.\d+(?=[._-]?dev)/i.exec(written)?.[0];
  const isShort = short && facts.listKnown().some((known) => /^\d+\.\d+$/.test(known.version));
  const final = isShort ? short : finalVersion(versions, written);
  const version = DEVELOPMENT_SUFFIX.test(written) ? final : written;
  const isAhead = base.decide(
    (latest) => latest === undefined || versions.compare(written, latest) > 0,
  );
  return isAhead ? version : undefined;
}

/** A version that could not be read stops a first release, and one that would fall below it. */
function refuseGuess(
  versions: VersionScheme,
  facts: VersionFacts,
  raised: string | undefined,
): void {
  const roughly = approximateVersion(versions, facts.stated ?? '');
  const mayBeBelow =
    raised === undefined || (roughly !== undefined && versions.compare(raised, roughly) < 0);
  const doubt = mayBeBelow ? facts.findDoubt() : undefined;
  if (doubt) throw doubt;
}

/** A pre-release leads to its final version, and a final one to the version of the day. */
function findCalendarStep(
  versions: VersionScheme,
  facts: VersionFacts,
  latest: string,
  bump: Level,
): VersionBump {
  const coming = findComingVersion(versions, facts);
  if (coming !== undefined && !facts.isTagged(coming)) {
    return { bump, version: coming, isStated: true };
  }
  const known = facts.listKnown();
  const form = facts.calendarForm ?? findCalendarForm(latest, known);
  const fill = (written: string, day: string): string | undefined =>
    written.includes('MINOR')
      ? fillYearlyForm(written, day, known, latest, bump)
      : fillCalendarForm(written, day, known);
  const version = versions.parts(latest).isEarly
    ? /^[\d.]*\d/.exec(latest)?.[0]
    : form && facts.day && fill(form, facts.day);
  if (version && versions.compare(version, latest) > 0 && !facts.isTagged(version)) {
    return { bump, version, isStated: false };
  }
  const open = {
    form: form ?? latest.replace(/^\d{4}/, 'YYYY').replace(/\d+/g, 'N'),
    cause: `${latest} is a calendar version, and the next one cannot be worked out from the date`,
  };
  return { bump, version: raiseVersion(versions, latest, 'patch'), isStated: false, open };
}

function findFreeVersion(
  versions: VersionScheme,
  facts: VersionFacts,
  first: string,
  level: Level,
): string {
  let version = first;
  while (facts.isTagged(version)) version = raiseVersion(versions, version, level);
  return version;
}

/** On a maintenance branch, a version that would pass a later release is left to the user. */
function refuseSkip(
  versions: VersionScheme,
  facts: VersionFacts,
  level: Level,
  version: string,
): VersionBump | undefined {
  const floor = facts.base.least ?? facts.base.find();
  const skipped = floor && facts.findSkipped(floor, version);
  const base = skipped && facts.base.find();
  if (!base || versions.compare(skipped, base) <= 0) return undefined;
  const cause = `these changes need a ${level} bump, but ${version} would come after ${skipped} without including its changes`;
  return {
    bump: level,
    version: findFreeVersion(versions, facts, raiseVersion(versions, base, 'patch'), 'patch'),
    isStated: false,
    open: { form: `${findLine(versions, base)}.x`, cause },
  };
}

/** The one place that knows which version comes next, for changes of that level. */
export function findNextVersion(
  versions: VersionScheme,
  facts: VersionFacts,
  level: Level,
): VersionBump {
  const lastDate = facts.isCalendar ? facts.base.find() : undefined;
  if (lastDate !== undefined) return findCalendarStep(versions, facts, lastDate, level);
  const raised = facts.base.decide((base) => base && raiseVersion(versions, base, level));
  const coming = findComingVersion(versions, facts);
  if (coming === undefined) refuseGuess(versions, facts, raised);
  const isLargeEnough =
    coming !== undefined &&
    (raised === undefined || versions.compare(finalVersion(versions, coming), raised) >= 0);
  const version = findFreeVersion(
    versions,
    facts,
    isLargeEnough ? coming : (raised ?? FIRST_VERSION),
    level,
  );
  const refusal = version === coming ? undefined : refuseSkip(versions, facts, level, version);
  const isBeforeOne = versions.parts(version).numbers[0] === 0;
  return (
    refusal ?? {
      bump: level === 'major' && isBeforeOne ? 'minor' : level,
      version,
      isStated: version === coming && version !== raised,
    }
  );
}

export function explainOpenVersion({ cause }: { cause: string }): string {
  return `${cause}; name the version with "fraglog release --version VERSION"`;
}
