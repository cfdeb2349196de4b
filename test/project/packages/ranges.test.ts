import { expect, test } from 'vitest';
import { followCargoRange, followNpmRange } from '../../../src/project/packages/ranges.js';
import type { NewVersion } from '../../../src/model/bump.js';

const STAYS = undefined;

const toRelease = (old: string, version: string) => ({
  version,
  earlier: [old],
  lastFinal: old.includes('-') ? '1.2.0' : old,
});

/** Leaves out a range that is only listed for the commit, unless it names the version. */
function followCore(range: string, old: string, version: string, follow = followNpmRange) {
  const written = follow(range, toRelease(old, version))?.written;
  return written === range && !range.endsWith(version) ? STAYS : written;
}

test.each([
  ['>=1.0.0 < 2.0.0', '2.0.0', '^2.0.0'],
  ['workspace:core@^1.0.0', '2.0.0', 'workspace:core@^2.0.0'],
  ['^1.0.0', '2.0.0', '^2.0.0'],
  ['^1.0.0', '1.3.0', STAYS],
  ['~1.2.0', '1.2.1', STAYS],
  ['~1.2.0', '1.3.0', '~1.3.0'],
  ['1.2.0', '1.2.1', '1.2.1'],
  ['=1.2.0', '2.0.0', '=2.0.0'],
  ['1.x', '1.3.0', STAYS],
  ['1.x', '2.0.0', '^2.0.0'],
  ['1', '2.0.0', '^2.0.0'],
  ['1.2', '1.2.1', STAYS],
  ['1.2.x', '1.3.0', '~1.3.0'],
  ['>=1 <2', '2.0.0', '^2.0.0'],
  ['>=1.0.0 <2.0.0', '2.0.0', '^2.0.0'],
  ['1.0.0 - 1.5.0', '1.4.0', STAYS],
  ['1.0.0 - 1.5.0', '2.0.0', '^2.0.0'],
  ['^0.9.0 || ^1.0.0', '2.0.0', '^0.9.0 || ^1.0.0 || ^2.0.0'],
  ['>=1', '2.0.0', STAYS],
  ['*', '2.0.0', STAYS],
  ['workspace:^', '2.0.0', STAYS],
  ['workspace:^1.0.0', '2.0.0', 'workspace:^2.0.0'],
  // Only without the protocol can a range ask for a published version.
  ['^0.9.0', '2.0.0', STAYS],
  ['workspace:^0.9.0', '2.0.0', 'workspace:^2.0.0'],
  ['file:../core1', '2.0.0', STAYS],
  ['github:acme/core#v1.2.0', '2.0.0', STAYS],
  // A run that was cut short wrote these, and they belong in the commit.
  ['^2.0.0', '2.0.0', '^2.0.0'],
  ['^1.0.0 || ^2.0.0', '2.0.0', '^1.0.0 || ^2.0.0'],
])('npm: %s, after 1.2.0 becomes %s, gives %s', (range, version, expected) => {
  expect(followCore(range, '1.2.0', version)).toBe(expected);
});

test.each([
  ['^0.2.0', '0.2.0', '0.2.1', STAYS],
  ['^0.2.0', '0.2.0', '0.3.0', '^0.3.0'],
  ['^0.0.2', '0.0.2', '0.0.3', '^0.0.3'],
  // A range takes a pre-release only if it names one of the same version.
  ['^1.0.0', '1.2.0', '1.3.0-rc.1', '^1.0.0 || 1.3.0-rc.1'],
  ['>=1.0.0', '1.2.0', '2.0.0-rc.1', '>=1.0.0 || 2.0.0-rc.1'],
  ['^1.0.0', '1.2.0', '2.0.0-rc.1', '^2.0.0-rc.1'],
  ['^1.0.0 || 1.3.0-rc.1', '1.3.0-rc.1', '1.3.0-rc.2', '^1.0.0 || 1.3.0-rc.2'],
  ['^1.0.0 || 1.3.0-rc.1', '1.3.0-rc.1', '2.0.0', '^2.0.0'],
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.0.0-rc.2', STAYS],
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.1.0-rc.1', '^2.0.0-rc.1 || 2.1.0-rc.1'],
  ['2.0.0-rc.1', '2.0.0-rc.1', '2.0.0-rc.2', '2.0.0-rc.2'],
  ['>=2.0.0-beta <2.0.0-rc-2', '2.0.0-beta', '2.0.0-rc', STAYS],
  // These take the final version, and follow all the same.
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.0.0', '^2.0.0'],
  ['>=2.0.0-rc.1', '2.0.0-rc.2', '2.0.0', '>=2.0.0'],
  ['^1.0.0 || ^2.0.0-rc.1', '2.0.0-rc.1', '2.0.0', '^1.0.0 || ^2.0.0'],
  // That pre-release did not lead up to this version.
  ['^1.0.0-beta.1', '1.2.0', '1.3.0', STAYS],
  ['workspace:~2.0.0-rc.1', '2.0.0-rc.1', '2.0.0', 'workspace:~2.0.0'],
])('npm: %s, after %s becomes %s, gives %s', (range, old, version, expected) => {
  expect(followCore(range, old, version)).toBe(expected);
});

test.each([
  ['1.2', '1.3.0', STAYS],
  ['1.2.0', '1.3.0', STAYS],
  ['1.2', '2.0.0', '2.0.0'],
  ['0.2', '0.2.5', STAYS],
  ['0.2', '0.3.0', '0.3.0'],
  ['0.0.2', '0.0.3', '0.0.3'],
  ['^1.2', '2.0.0', '^2.0.0'],
  ['~1.2', '1.2.5', STAYS],
  ['~1.2', '1.3.0', '~1.3.0'],
  ['=1.2.0', '1.2.1', '=1.2.1'],
  ['= 1.2.0', '2.0.0', '= 2.0.0'],
  ['*', '2.0.0', STAYS],
  ['1.*', '1.3.0', STAYS],
  ['1.2.*', '1.3.0', '1.3.0'],
  ['>=1', '2.0.0', STAYS],
  ['>=1.2, <1.5', '1.4.0', STAYS],
  ['>=1.2, <1.5', '1.5.0', '1.5.0'],
  ['2.0.0', '2.0.0', '2.0.0'],
  ['1.2', '2.0.0+build.5', '2.0.0'],
  ['1.2', '1.3.0-rc.1', '1.2, >=1.3.0-rc.1'],
  ['1.2', '2.0.0-rc.1', '2.0.0-rc.1'],
  ['>= 1.0.0, < 2.0.0', '2.0.0', '2.0.0'],
  ['2.0.0-rc.1', '2.0.0-rc.2', STAYS],
  ['=2.0.0-rc.1', '2.0.0-rc.2', '=2.0.0-rc.2'],
  ['2.0.0-rc.1', '2.0.0', '2.0.0'],
])('Cargo: %s, with the new version %s, gives %s', (range, version, expected) => {
  expect(followCore(range, '1.2.0', version, followCargoRange)).toBe(expected);
});

const SYNTAXES = {
  npm: (range: string, release: NewVersion, isRaised = false) =>
    followNpmRange(range, release, { isRaised }),
  Yarn: (range: string, release: NewVersion, isRaised = false) =>
    followNpmRange(range, release, { isRaised, isYarn: true }),
  Cargo: (range: string, release: NewVersion, isRaised = false) =>
    followCargoRange(range, release, { isRaised }),
};

test.each<[keyof typeof SYNTAXES, string, string]>([
  ['npm', '^1.0.0', '^1.3.0'],
  ['npm', '1.x', '^1.3.0'],
  ['npm', '>=1.0.0', '>=1.3.0'],
  ['npm', '>=0.5.0 <2.0.0', '>=1.3.0 <2.0.0'],
  ['npm', '^0.9.0 || ^1.0.0', '^1.3.0'],
  ['npm', 'workspace:~1.2.0', 'workspace:~1.3.0'],
  ['Yarn', '*', '*'],
  ['Cargo', '1.2', '1.3.0'],
  ['Cargo', '>=1.2, <2', '>=1.3.0, <2'],
  ['Cargo', '*', '*'],
])(
  '%s: %s ends up the same with or without a pre-release, and is raised to %s',
  (syntax, range, raised) => {
    const follow = (text: string, old: string, version: string, isRaised: boolean) =>
      SYNTAXES[syntax](text, toRelease(old, version), isRaised)?.written ?? text;
    expect(follow(range, '1.2.0', '1.3.0', true)).toBe(raised);
    for (const isRaised of [false, true]) {
      const between = follow(range, '1.2.0', '1.3.0-rc.1', isRaised);
      expect(between).toContain('1.3.0-rc.1');
      expect(follow(between, '1.3.0-rc.1', '1.3.0', isRaised)).toBe(
        follow(range, '1.2.0', '1.3.0', isRaised),
      );
    }
  },
);

test.each([
  ['^1.0.0', '1.3.0', undefined],
  ['^1.0.0', '1.3.0-rc.1', undefined],
  ['~1.2.0', '1.3.0', { range: '~1.3.0', dropsMajor: false }],
  ['^1.0.0', '2.0.0', { range: '^2.0.0', dropsMajor: true }],
  ['^0.9.0 || ^1.0.0', '2.0.0', { range: '^0.9.0 || ^1.0.0 || ^2.0.0', dropsMajor: false }],
  ['workspace:*', '1.2.1', { range: '1.2.1', dropsMajor: false }],
  ['workspace:^', '1.3.0', undefined],
  ['workspace:^', '2.0.0', { range: '^2.0.0', dropsMajor: true }],
])('%s, after 1.2.0 becomes %s, is published anew as %j', (range, version, published) => {
  expect(followNpmRange(range, toRelease('1.2.0', version))?.published).toEqual(published);
});

test.each([
  ['0.1.0', '0.1.0-beta.1', '0.1.0'],
  ['0.1', '0.1.0-beta.1', '0.1.0'],
  ['=0.1.0', '=0.1.0-beta.1', '=0.1.0'],
  ['>=0.1.0, <0.3', '>=0.1.0-beta.1, <0.3', '>=0.1.0, <0.3'],
])("Cargo: %s starts at a new crate's first pre-release, as %s", (range, between, final) => {
  const follow = (text: string, old: string, version: string) =>
    followCargoRange(text, { version, earlier: [old], lastFinal: undefined })?.written;
  expect(follow(range, '0.1.0', '0.1.0-beta.1')).toBe(between);
  expect(follow(between, '0.1.0-beta.1', '0.1.0')).toBe(final);
});
