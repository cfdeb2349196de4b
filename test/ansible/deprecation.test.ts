import { expect, test } from 'vitest';
import { isDeprecated, speaksOfDeprecation } from '../../src/ansible/deprecation.js';
import { readOptions } from './options.js';

function isOptionDeprecated(description: string | string[]) {
  return isDeprecated(readOptions(`mode: ${JSON.stringify({ description })}`).get('mode')!);
}

test.each([
  'Deprecated, use I(state).',
  '(deprecated) The speed.',
  'B(Deprecated) since 2.0.0.',
  'The speed of the port (deprecated).',
  'The speed. This option has been B(deprecated).',
  'This parameter has no effect, and is deprecated.',
  'The O(mode) option is now deprecated.',
  'This suboption will be removed.',
  'It will be removed in a release after 2030-01-01.',
])('"%s" deprecates its option', (description) => {
  expect(isOptionDeprecated(description)).toBe(true);
});

test('the items of a description need no full stop', () => {
  expect(isOptionDeprecated(['The speed', 'Deprecated.'])).toBe(true);
});

test.each([
  'If true, other VLANs will be removed.',
  'With C(absent) it will be removed from the switch.',
  'All values of this option will be removed from the device.',
  'Deprecated images are listed too.',
  'Whether to allow deprecated ciphers.',
  'This option hides warnings about what is deprecated.',
  'The default of this option is deprecated.',
  'The alias C(kind) is deprecated, and will be removed in 3.0.0.',
  'Mode C(half) is deprecated and will be removed in 3.0.0.',
  'This option is no longer deprecated.',
])('"%s" does not', (description) => {
  expect(isOptionDeprecated(description)).toBe(false);
});

test.each([
  ['vlan - deprecate ``mtu``.', true],
  ['vlan - ``mtu`` will be removed in the next major release.', true],
  ['vlan - the ``mtu`` option will be removed.', true],
  ['vlan - with ``purge``, other VLANs will be removed.', false],
])('the entry "%s" speaks of a deprecation: %s', (text, expected) => {
  expect(speaksOfDeprecation(text)).toBe(expected);
});
