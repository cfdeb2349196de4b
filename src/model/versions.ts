import { compare as comparePep440 } from '@renovatebot/pep440/lib/operator.js';
import { clean as cleanPep440, parse as parsePep440 } from '@renovatebot/pep440/lib/version.js';
import parseSemver from 'semver/functions/parse.js';
import { FraglogError } from '../base/failure.js';
import { isCalendarVersion } from './calendar.js';
import type { Level } from './levels.js';
import type { VersionScheme } from './version-scheme.js';

/** A version taken apart. */
const MAX_PEP_440_LENGTH = 256;

/** `2.0.0.dev0` and `2.0.0-SNAPSHOT` are on their way to 2.0.0, and are not themselves released. */
export const DEVELOPMENT_SUFFIX = /^[\d!.]+[._-]?(?:dev|snapshot)/i;

function withoutPrefix(text: string): string {
  return text.trim().replace(/^v(?=\d)/i, '');
}

function requireParsed<Parsed>(parsed: Parsed | null | undefined, version: string): Parsed {
  if (!parsed) throw new TypeError(`"${version}" was not cleaned`);
  return parsed;
}

function isSemantic(version: string): boolean {
  return /^\d/.test(version) && parseSemver(version) !== null;
}

export function isPep440(version: string): boolean {
  return version.length <= MAX_PEP_440_LENGTH && Boolean(parsePep440(version));
}

/** As Python's tools write it: 2024.01-rc.1 gives 2024.1rc1. */
export function normalizePep440(version: string): string {
  // The library joins the parts of a local version with commas.
  return cleanPep440(version)?.replaceAll(',', '.') ?? version;
}

function explainMisfit(text: string, wanted: string, otherSetting: boolean | undefined): string {
  const hint =
    otherSetting === undefined
      ? ''
      : ` ("use_semantic_versioning: ${otherSetting}" in the config allows it)`;
  return `"${text}" is not ${wanted}${hint}`;
}

export function semanticVersions(): VersionScheme {
  const known = new Map<string, ReturnType<typeof parseSemver>>();
  const tryParse = (version: string): ReturnType<typeof parseSemver> | undefined => {
    if (!known.has(version)) known.set(version, /^\d/.test(version) ? parseSemver(version) : null);
    return known.get(version);
  };
  const parse = (version: string): NonNullable<ReturnType<typeof parseSemver>> =>
    requireParsed(tryParse(version), version);
  return {
    allowsPrefix: false,
    clean: (text) => (tryParse(withoutPrefix(text)) ? withoutPrefix(text) : undefined),
    explain: (text) =>
      explainMisfit(
        text,
        'a semantic version such as 1.2.0 or 2.0.0-b1',
        isPep440(text) ? false : undefined,
      ),
    compare: (a, b) => parse(a).compare(parse(b)) || parse(a).compareBuild(parse(b)),
    isPrerelease: (version) => parse(version).prerelease.length > 0,
    parts(version) {
      const { major, minor, patch, prerelease } = parse(version);
      return { epoch: '', numbers: [major, minor, patch], isEarly: prerelease.length > 0 };
    },
  };
}

/** `prerelease` is tried on `v` and the version. */
export function pep440Versions(prerelease: RegExp): VersionScheme {
  return {
    allowsPrefix: true,
    clean: (text) => (isPep440(withoutPrefix(text)) ? withoutPrefix(text) : undefined),
    explain: (text) =>
      explainMisfit(
        text,
        'a PEP 440 version such as 1.2 or 2.0.0b1',
        isSemantic(withoutPrefix(text)) || undefined,
      ),
    compare: comparePep440,
    isPrerelease: (version) => prerelease.test(`v${version}`),
    parts(version) {
      const { epoch, release, pre, post, dev } = requireParsed(parsePep440(version), version);
      const [major = 0, minor = 0, patch = 0, ...more] = release;
      // The development version of a post-release comes after the final one.
      const isEarly = Boolean(pre) || (Boolean(dev) && !post);
      return { epoch: epoch ? `${epoch}!` : '', numbers: [major, minor, patch, ...more], isEarly };
    },
  };
}

/** Cleans a version that the user gave; `source` says where, such as `--from`. */
export function requireVersion(versions: VersionScheme, text: string, source: string): string {
  const version = versions.clean(text);
  if (version === undefined) throw new FraglogError(`${source}: ${versions.explain(text)}`);
  return version;
}

/**
 * The version that a text stands for or, if the scheme refuses it, comes closest to: `1.4` gives
 * 1.4.0.
 */
export function approximateVersion(versions: VersionScheme, text: string): string | undefined {
  const exact = versions.clean(text);
  if (exact !== undefined) return exact;
  const [, major, minor, patch = '0', rest = ''] =
    /^v?(\d+)\.(\d+)(?:\.(\d+))?(.*)/i.exec(text.trim()) ?? [];
  if (major === undefined) return undefined;
  const isEarly = /^[._-]?(?:a|b|c|rc|alpha|beta|pre|dev|snapshot)(?![a-z])/i.test(rest);
  return versions.clean(`${[major, minor, patch].map(Number).join('.')}${isEarly ? '-a0' : ''}`);
}

/**
 * A pre-release as semver and PEP 440 define it. That takes in 1.0.post1.dev0, which is not early.
 */
export function isUnstable(versions: VersionScheme, version: string): boolean {
  return versions.parts(version).isEarly || /^[^+]*dev/i.test(version);
}

/** The version without its pre-release, post-release or build part. */
export function finalVersion(versions: VersionScheme, version: string): string {
  const { epoch, numbers } = versions.parts(version);
  const padded = isCalendarVersion(version) ? /^[\d.]*\d/.exec(version)?.[0] : undefined;
  return padded ?? epoch + numbers.join('.');
}

export function highestVersion(
  versions: VersionScheme,
  all: readonly (string | undefined)[],
): string | undefined {
  return all.reduce((highest, version) => {
    if (highest === undefined || version === undefined) return highest ?? version;
    return versions.compare(version, highest) > 0 ? version : highest;
  }, undefined);
}

/**
 * The least final version after `base` that may hold a change of that level. A pre-release leads to
 * its own final one.
 */
export function raiseVersion(versions: VersionScheme, base: string, level: Level): string {
  const { epoch, numbers, isEarly } = versions.parts(base);
  const [major, minor, patch] = numbers;
  // Before 1.0.0 a minor version may break.
  const place = level === 'patch' ? 2 : level === 'major' && major > 0 ? 0 : 1;
  const isLargeEnough =
    level === 'patch' || numbers.slice(place + 1).every((number) => number === 0);
  if (isEarly && isLargeEnough) return finalVersion(versions, base);
  const raised = [major, minor, patch].map((number, index) =>
    index > place ? 0 : number + Number(index === place),
  );
  return epoch + raised.join('.');
}

/**
 * The highest level of change that a version may hold, by its numbers alone. Before 1.0.0 a minor
 * one may break.
 */
export function findAllowedLevel(versions: VersionScheme, version: string): Level {
  const [major, minor, patch] = versions.parts(version).numbers;
  if (patch > 0) return 'patch';
  return minor === 0 || major === 0 ? 'major' : 'minor';
}

/** The major and minor number: what one maintenance branch releases. */
export function findLine(versions: VersionScheme, version: string): string {
  const { epoch, numbers } = versions.parts(version);
  return `${epoch}${numbers[0]}.${numbers[1]}`;
}
