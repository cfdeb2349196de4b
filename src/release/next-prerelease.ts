import { FraglogError } from '../base/failure.js';
import type { Stage } from '../model/stages.js';
import type { VersionScheme } from '../model/version-scheme.js';
import { finalVersion, highestVersion } from '../model/versions.js';

const PRERELEASE = /^[\d!.]*\d([._-]?)(alpha|beta|rc|a|b|c)(?:([._-]?)(\d+))?(?:\+.*)?$/i;
const STAGE_BY_LETTER: Record<string, Stage> = { a: 'alpha', b: 'beta', c: 'rc', r: 'rc' };

/** `1.2.0-rc.1`, taken apart. */
interface Prerelease {
  version: string;
  stage: Stage;
  beforeWord: string;
  word: string;
  beforeNumber: string;
  number: number | undefined;
}

function parsePrerelease(version: string): Prerelease | undefined {
  const [, beforeWord = '', word = '', beforeNumber = '.', digits] = PRERELEASE.exec(version) ?? [];
  const stage = STAGE_BY_LETTER[word.charAt(0).toLowerCase()];
  const number = digits === undefined ? undefined : Number(digits);
  return stage && { version, stage, beforeWord, word, beforeNumber, number };
}

export function findStage(version: string): Stage | undefined {
  return parsePrerelease(version)?.stage;
}

/** What stands between the numbers and the count: as in the last pre-release, else as is usual. */
function spellStage(versions: VersionScheme, stage: Stage, earlier: Prerelease[]): string {
  const isPython = versions.allowsPrefix;
  const { beforeWord, beforeNumber, word } = earlier.at(-1) ?? {
    beforeWord: isPython ? '' : '-',
    beforeNumber: isPython ? '' : '.',
    word: '',
  };
  if (earlier.at(-1)?.stage === stage) return beforeWord + word + beforeNumber;
  const model = earlier.findLast((other) => other.stage !== 'rc');
  const isShort = model ? model.word.length === 1 : isPython && beforeWord === '';
  const spelt = isShort && stage !== 'rc' ? stage.charAt(0) : stage;
  return beforeWord + (/[A-Z]$/.test(word) ? spelt.toUpperCase() : spelt) + beforeNumber;
}

/**
 * The next pre-release on the way to `coming`, which may be one itself if the manifest states it.
 * `known` holds every version that is out, on any branch.
 */
export function findNextPrerelease(
  versions: VersionScheme,
  coming: string,
  stage: Stage,
  known: readonly string[],
): string {
  const final = finalVersion(versions, coming);
  const isOnTheWay = (version: string): boolean =>
    versions.compare(finalVersion(versions, version), final) === 0;
  const highest = highestVersion(versions, known.filter(isOnTheWay));
  const isNew = (version: string): boolean =>
    highest === undefined || versions.compare(version, highest) > 0;
  if (findStage(coming) === stage && isNew(coming)) return coming;

  const earlier = known
    .flatMap((version) => parsePrerelease(version) ?? [])
    .sort((a, b) => versions.compare(a.version, b.version));
  const last = earlier.findLast((other) => other.stage === stage && isOnTheWay(other.version));
  const model = earlier.at(-1);
  const startsAtZero = earlier.some(
    ({ version, number }) =>
      number === 0 &&
      finalVersion(versions, version) === finalVersion(versions, model?.version ?? version),
  );
  const number = last ? (last.number ?? 0) + 1 : Number(!startsAtZero);
  const version = `${final}${spellStage(versions, stage, earlier)}${number}`;
  if (versions.clean(version) !== undefined && isNew(version)) return version;
  throw new FraglogError(
    `${version} would not come after ${highest ?? final}; ` +
      'pass a later stage to --pre, or name the version with --version',
  );
}
