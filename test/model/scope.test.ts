import { expect, test } from 'vitest';
import { dropScope, parseScope } from '../../src/model/scope.js';

const MANY = Array.from({ length: 60 }, (_, index) => `vlan_${index}`).join(', ');

test.each([
  ['vlan - keep the tag.', 'vlan'],
  ['vlan module – keep the tag.', 'vlan module'],
  ['vlan module — keep the tag.', 'vlan module'],
  ['``vlan``, port and trunk modules - keep the tag.', '``vlan``, port and trunk modules'],
  [`${MANY} modules - keep the tag.`, `${MANY} modules`],
])('%s has a scope', (entry, scope) => {
  expect([parseScope(entry), dropScope(entry)]).toEqual([scope, 'keep the tag.']);
});

test.each([
  'Keep the tag.',
  'It works. Now - as before - it keeps the tag.',
  'The tag of a port is now kept – as it was meant to be.',
  'Take ``a - b`` as a range.',
  'vlan-keep the tag.',
])('%s has none', (entry) => {
  expect([parseScope(entry), dropScope(entry)]).toEqual([undefined, entry]);
});
