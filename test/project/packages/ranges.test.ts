import { expect, test } from 'vitest';
import { followCargoRange, followNpmRange } from '../../../src/project/packages/ranges.js';

const STAYS = undefined;

function followCore(range: string, old: string, version: string, name = 'core') {
  return followNpmRange({ name, range }, { name: 'core', version, earlier: [old] });
}

test.each([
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
  ['^1.0.0', '1.2.0', '1.3.0-rc.1', '^1.3.0-rc.1'],
  ['>=1.0.0', '1.2.0', '2.0.0-rc.1', '>=2.0.0-rc.1'],
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.0.0-rc.2', STAYS],
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.1.0-rc.1', '^2.1.0-rc.1'],
  ['2.0.0-rc.1', '2.0.0-rc.1', '2.0.0-rc.2', '2.0.0-rc.2'],
  ['>=2.0.0-beta <2.0.0-rc-2', '2.0.0-beta', '2.0.0-rc', STAYS],
  // These take the final version, and follow all the same.
  ['^2.0.0-rc.1', '2.0.0-rc.1', '2.0.0', '^2.0.0'],
  ['>=2.0.0-rc.1', '2.0.0-rc.2', '2.0.0', '>=2.0.0'],
  ['workspace:~2.0.0-rc.1', '2.0.0-rc.1', '2.0.0', 'workspace:~2.0.0'],
])('npm: %s, after %s becomes %s, gives %s', (range, old, version, expected) => {
  expect(followCore(range, old, version)).toBe(expected);
});

test.each([
  ['other', '^1.0.0', STAYS],
  ['other', 'workspace:core@^1.0.0', 'workspace:core@^2.0.0'],
  ['core', 'workspace:@acme/other@^1.0.0', STAYS],
])('npm: the dependency %s at %s, after core becomes 2.0.0, gives %s', (name, range, expected) => {
  expect(followCore(range, '1.2.0', '2.0.0', name)).toBe(expected);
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
  ['1.2', '1.3.0-rc.1', '1.3.0-rc.1'],
  ['2.0.0-rc.1', '2.0.0-rc.2', STAYS],
  ['=2.0.0-rc.1', '2.0.0-rc.2', '=2.0.0-rc.2'],
  ['2.0.0-rc.1', '2.0.0', '2.0.0'],
])('Cargo: %s, with the new version %s, gives %s', (range, version, expected) => {
  expect(followCargoRange(range, version)).toBe(expected);
});
