import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';

// Each function gives the range that a sibling is to have, or undefined where the range is none of
// the release's business. A range that names the new version comes back as it is: an earlier run
// may have written it, and it still belongs in the commit.

const OPERATOR = /^(?:[~^=]|>=)? *(?=v?\d[\w.+-]*$)/;
/** Longer ones are not written by hand, and are slow to parse. */
const MAX_RANGE_LENGTH = 256;

function namesVersion(range: string, version: string): boolean {
  return range.split(/[\s~^=>|]+/).at(-1) === version;
}

/** A final release must not go on asking for a pre-release of its sibling. */
function isStillGood(range: string, version: string): boolean {
  return satisfies(version, range) && (version.includes('-') || !range.includes(`${version}-`));
}

function rewriteNpmRange(range: string, version: string): string {
  if (range.includes('||')) return `${range} || ^${version}`;
  if (/^\d+\.\d+(?:\.[x*])?$/i.test(range)) return `~${version}`;
  if (/^\d+(?:\.[x*]){0,2}$/i.test(range)) return `^${version}`;
  return (OPERATOR.exec(range)?.[0] ?? '^') + version;
}

/**
 * For a dependency of a package.json on the package `name`. A plain range that took none of the
 * `earlier` versions asks for a published one, and stays.
 */
export function followNpmRange(
  dependency: { name: string; range: string },
  { name, version, earlier }: { name: string; version: string; earlier: readonly string[] },
): string | undefined {
  const [protocol = '', alias] = /^workspace:(?:(@?[^@]+)@)?/.exec(dependency.range) ?? [];
  const range = dependency.range.slice(protocol.length);
  if ((alias ?? dependency.name) !== name || range.length > MAX_RANGE_LENGTH) return undefined;
  if (!/\d/.test(range) || validRange(range) === null) return undefined;
  if (namesVersion(range, version)) return dependency.range;
  const isLocal = protocol !== '' || earlier.some((old) => satisfies(old, range));
  if (!isLocal || isStillGood(range, version)) return undefined;
  return protocol + rewriteNpmRange(range, version);
}

/** For the `version` beside a `path`. To Cargo a bare version is a caret range. */
export function followCargoRange(range: string, fullVersion: string): string | undefined {
  const version = fullVersion.replace(/\+.*/, '');
  if (range.length > MAX_RANGE_LENGTH) return undefined;
  if (namesVersion(range, version)) return range;
  const parts = range.split(',').map((part) => part.trim());
  const inNpm = parts.map((part) => (/^\d(?![\d.]*[x*])/i.test(part) ? `^${part}` : part));
  if (isStillGood(inNpm.join(' '), version)) return undefined;
  return (OPERATOR.exec(range.trim())?.[0] ?? '') + version;
}
