import compare from 'semver/functions/compare.js';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import type { NewVersion, RangeUpdate } from '../../model/bump.js';

// What a release makes of a sibling's range on it.

const OPERATOR = /^(?:[~^=]|>=)? *(?=v?\d[\w.+-]*$)/;
const PRERELEASE = /(?<![<\d.]=? *)\b(\d+\.\d+\.\d+)-[\w.-]+/g;
/** Longer ones are not written by hand, and are slow to parse. */
const MAX_RANGE_LENGTH = 256;
/** Stands for `*` while a pre-release is let in, since `*` swallows whatever stands beside it. */
const ANY_VERSION = '>0.0.0';

interface RangeSyntax {
  accepts(range: string, version: string): boolean;
  /** What goes between a range and one pre-release that it is to take too. */
  allowance: string;
  /** A range like the old one, for a version that the old one does not take. */
  rewrite(range: string, version: string): string;
  /** The same with the version as its lower bound. */
  raise(range: string, version: string): string;
}

function replaceLowerBound(range: string, version: string): string | undefined {
  const upper = /^>=? *[^\s,]+(,? *<[^|]*)$/.exec(range)?.[1];
  return upper && `>=${version}${upper}`;
}

function rewriteNpmRange(range: string, version: string): string {
  if (/^\d+\.\d+(?:\.[x*])?$/i.test(range)) return `~${version}`;
  if (/^\d+(?:\.[x*]){0,2}$/i.test(range)) return `^${version}`;
  return (OPERATOR.exec(range)?.[0] ?? '^') + version;
}

const NPM: RangeSyntax = {
  accepts: (range, version) => satisfies(version, range),
  allowance: ' || ',
  rewrite: (range, version) =>
    range.includes('||') ? `${range} || ^${version}` : rewriteNpmRange(range, version),
  raise: (range, version) => replaceLowerBound(range, version) ?? rewriteNpmRange(range, version),
};

const CARGO: RangeSyntax = {
  accepts(range, version) {
    const parts = range.split(',').map((part) => part.trim());
    // To Cargo a bare version is a caret range.
    const inNpm = parts.map((part) => (/^\d(?![\d.]*[x*])/i.test(part) ? `^${part}` : part));
    return satisfies(version, inNpm.join(' '));
  },
  allowance: ', >=',
  rewrite: (range, version) => (OPERATOR.exec(range.trim())?.[0] ?? '') + version,
  raise: (range, version) => replaceLowerBound(range, version) ?? CARGO.rewrite(range, version),
};

function toFinal(version: string): string {
  return version.replace(/[-+].*/, '');
}

function isPrerelease(version: string): boolean {
  return /^[\d.]+-/.test(version);
}

function isLocal(syntax: RangeSyntax, range: string, { version, earlier }: NewVersion): boolean {
  return [version, ...earlier].some((other) => syntax.accepts(range, other));
}

/** The range as it was before a pre-release was let in. */
function dropAllowance({ allowance }: RangeSyntax, range: string, release: NewVersion): string {
  const allowed = [release.version, ...release.earlier]
    .filter(isPrerelease)
    .find((version) => range.endsWith(allowance + version));
  if (allowed === undefined) return range;
  const lasting = range.slice(0, -(allowance + allowed).length);
  return lasting === ANY_VERSION ? '*' : lasting;
}

/** A final release must not go on asking for a pre-release that led up to it. */
function finalizeBounds(range: string, { version, lastFinal }: NewVersion): string {
  if (isPrerelease(version)) return range;
  return range.replace(PRERELEASE, (bound, final: string) =>
    valid(final) && (lastFinal === undefined || !valid(lastFinal) || compare(final, lastFinal) > 0)
      ? version
      : bound,
  );
}

function describePublished(
  syntax: RangeSyntax,
  before: string,
  range: string,
  { version, lastFinal }: NewVersion,
): RangeUpdate['published'] {
  const dropsMajor =
    lastFinal !== undefined &&
    !satisfies(toFinal(version), `^${lastFinal}`) &&
    syntax.accepts(before, lastFinal) &&
    !syntax.accepts(range, lastFinal);
  return { range, dropsMajor };
}

function chooseLastingRange(
  syntax: RangeSyntax,
  range: string,
  release: NewVersion,
  isRaised: boolean,
): string {
  const { version } = release;
  if (!syntax.accepts(range, version) && !syntax.accepts(range, toFinal(version))) {
    return syntax.rewrite(isRaised ? range.replace(/^.*\|\| */, '') : range, version);
  }
  // A range may have been written for the coming version already.
  const isAhead = !release.earlier.some((old) => old !== version && syntax.accepts(range, old));
  return isRaised && /\d/.test(range) && !isAhead
    ? syntax.raise(range, version)
    : finalizeBounds(range, release);
}

function followRange(
  syntax: RangeSyntax,
  written: string,
  release: NewVersion,
  isRaised: boolean,
): RangeUpdate | undefined {
  const { version, earlier } = release;
  const before = dropAllowance(syntax, written, release);
  const lasting = chooseLastingRange(syntax, before, release, isRaised);
  if (lasting !== before) {
    return { written: lasting, published: describePublished(syntax, before, lasting, release) };
  }
  // The range holds the final version, so it takes the pre-release only until that comes.
  if (!syntax.accepts(lasting, version)) {
    const allowing = (/\d/.test(lasting) ? lasting : ANY_VERSION) + syntax.allowance + version;
    if (syntax.accepts(allowing, version)) return { written: allowing };
    // Cargo has no "or", so a range that starts at the final version must start earlier.
    const lowered = syntax.raise(lasting, version);
    return { written: lowered, published: describePublished(syntax, before, lowered, release) };
  }
  // A run that was cut short may have written it, and then it still belongs in the commit.
  const mayBeWritten = written.includes(version) || earlier.some(isPrerelease);
  return lasting !== written || mayBeWritten ? { written: lasting } : undefined;
}

/** `workspace:^` stays as it is, and is published with the sibling's version of that day. */
function followShorthand(
  written: string,
  operator: string,
  release: NewVersion,
  isRaised: boolean,
): RangeUpdate | undefined {
  const { version, lastFinal } = release;
  const before = `${operator}${lastFinal}`;
  if (lastFinal === undefined || (!isRaised && satisfies(toFinal(version), before))) {
    return undefined;
  }
  return { written, published: describePublished(NPM, before, operator + version, release) };
}

export interface NpmRangeOptions {
  isRaised?: boolean;
  /** npm and pnpm link a sibling at any version for `*`. Yarn does so only for a final one. */
  isYarn?: boolean;
}

/** A plain range that took none of the earlier versions asks for a published one, and stays. */
export function followNpmRange(
  written: string,
  release: NewVersion,
  { isRaised = false, isYarn = false }: NpmRangeOptions = {},
): RangeUpdate | undefined {
  const [protocol = ''] = /^workspace:(?:@?[^@]+@)?/.exec(written) ?? [];
  const range = written.slice(protocol.length);
  if (protocol && /^[*^~]?$/.test(range)) {
    return followShorthand(written, range.replace('*', ''), release, isRaised);
  }
  if (range.length > MAX_RANGE_LENGTH || validRange(range) === null) return undefined;
  if (!/\d/.test(range) && !isYarn) return undefined;
  const update =
    protocol || isLocal(NPM, range, release)
      ? followRange(NPM, range, release, isRaised)
      : undefined;
  return update && { ...update, written: protocol + update.written };
}

/** For a dependency that Cargo takes from a path. A patch counts only for a range that it fits. */
export function followCargoRange(
  written: string,
  release: NewVersion,
  { isRaised = false, isPatched = false } = {},
): RangeUpdate | undefined {
  if (written.length > MAX_RANGE_LENGTH) return undefined;
  if (isPatched && !isLocal(CARGO, written, release)) return undefined;
  const version = release.version.replace(/\+.*/, '');
  return followRange(CARGO, written, { ...release, version }, isRaised);
}
