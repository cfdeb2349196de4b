import type { Value } from '../../base/value.js';
import { isSameValue } from '../../collector/specs/values.js';

// A role's default for the version of what it installs moves with every release.

/** With its major number. An IP address has too many parts. */
const RELEASE = /(?<![\d.])(\d+)\.\d+\.\d+(?:[-.]?(?:alpha|beta|rc)\.?\d*|-\d+)?(?!\.?\d)/g;
const BARE_VERSION = /^\D{0,2}(?:\d+:)?(\d+)(?:$|\.[\d*x])/;
const NAMES_VERSION = /versions?(?![a-z])|(?<![a-z])(?:ver|release|tag)(?![a-z])/i;
/** The version of what is spoken, or a bound, decides who can still connect, and so does a network. */
const NAMES_NO_SOFTWARE =
  /(?<![a-z])(?:(?:tls|ssl|protocol|api|m(?:in|ax)(?:imum)?)[_.]?version|version_m(?:in|ax)$|(?:ip|subnet|network)(?:_prefix)?$)/i;
const DIGEST = /^(?:\w+:)?[\da-f]{32,}$/i;

function isScalarStep(name: string, old: string, now: string): boolean {
  if (NAMES_NO_SOFTWARE.test(name)) return false;
  const major = BARE_VERSION.exec(old)?.[1];
  if (major !== undefined && NAMES_VERSION.test(name)) return major === BARE_VERSION.exec(now)?.[1];
  // Three numbers are a version under any name, also within that of a package, or in an address.
  return old.replace(RELEASE, '$1\0') === now.replace(RELEASE, '$1\0');
}

/** Whether all that differs between two values is a step within one major version. */
export function isVersionStep(name: string, old: Value, now: Value): boolean {
  if (old === null || now === null) return false;
  if (typeof old !== 'object' && typeof now !== 'object') {
    return isScalarStep(name, String(old), String(now));
  }
  if (typeof old !== 'object' || typeof now !== 'object') return false;
  const before = new Map(Object.entries(old));
  const after = new Map(Object.entries(now));
  const differing = [...new Set([...before.keys(), ...after.keys()])]
    .map((key) => ({ key, one: before.get(key) ?? null, other: after.get(key) ?? null }))
    .filter(({ one, other }) => !isSameValue(one, other));
  const steps = differing.filter(({ key, one, other }) =>
    isVersionStep(`${name}_${key}`, one, other),
  );
  return (
    steps.length > 0 &&
    differing.every((pair) => steps.includes(pair) || isNewDigest(pair.one, pair.other))
  );
}

/** A checksum, or one for each platform, which follows the version. */
export function isNewDigest(old: Value, now: Value): boolean {
  const isDigest = (value: Value): boolean =>
    typeof value === 'object' && value !== null
      ? Object.values(value).length > 0 && Object.values(value).every(isDigest)
      : typeof value === 'string' && DIGEST.test(value);
  return isDigest(old) && isDigest(now);
}
