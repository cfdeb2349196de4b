import { expect, test } from 'vitest';
import { pairPlugins } from '../../../src/ansible/audit/pair-plugins.js';

function modules(names: string[]) {
  return names.map((name) => ({ type: 'module', name, files: [], isAlias: false }));
}

test.each([
  [['a.vlan'], ['vlan'], ['a.vlan > vlan']],
  [['vlan'], ['lan'], ['vlan > none', 'none > lan']],
  // With two namesakes, nothing tells which one moved.
  [['a.vlan', 'b.vlan'], ['vlan'], ['a.vlan > none', 'b.vlan > none', 'none > vlan']],
  [['vlan'], ['a.vlan', 'b.vlan'], ['vlan > none', 'none > a.vlan', 'none > b.vlan']],
])('%j and %j pair as %j', (old, now, expected) => {
  const pairs = pairPlugins(modules(old), modules(now)).map(
    ({ before, after }) => `${before?.name ?? 'none'} > ${after?.name ?? 'none'}`,
  );
  expect(pairs).toEqual(expected);
});
