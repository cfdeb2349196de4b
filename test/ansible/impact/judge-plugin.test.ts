import { expect, test } from 'vitest';
import { judgePlugin } from '../../../src/ansible/impact/judge-plugin.js';
import { resolvePlugin } from '../../../src/ansible/impact/resolve.js';
import { type Files, plugin } from '../../support.js';
import { routing, upgradeOf } from './upgrades.js';

const VLAN = { 'plugins/modules/vlan.py': plugin('Manage VLANs') };
const LAN = { 'plugins/modules/lan.py': plugin('Manage LANs') };

function judge(before: Files, after: Files, { pin = '2.0.0', type = 'module' } = {}) {
  const upgrades = upgradeOf(before, after, pin);
  const resolve = (side: 'before' | 'after') =>
    resolvePlugin(upgrades, side, type, 'acme.net.vlan');
  return judgePlugin(type, resolve('before'), resolve('after')).map(
    ({ level, message }) => `${level}: ${message.replace('The module "acme.net.vlan" ', '')}`,
  );
}

// 2.0.0 is installed, and may hold a tombstone that an earlier pin does not.
test.each([
  ['1.5.0', 'removal_version: 1.4.0', 'breaks: was removed in 1.4.0.'],
  ['1.5.0', 'removal_version: 1.5.0', 'breaks: was removed in 1.5.0.'],
  ['1.5.0', 'removal_version: 1.5.1', 'deprecated: will be removed in 1.5.1.'],
  ['1.9.0', 'removal_version: 1.10.0', 'deprecated: will be removed in 1.10.0.'],
  ['1.5.0', 'removal_date: "2020-01-01"', 'deprecated: will be removed after 2020-01-01.'],
  ['3.0.0', 'removal_date: "2020-01-01"', 'breaks: was removed after 2020-01-01.'],
  ['2.0.0', 'removal_version: 0.1.0', 'breaks: was removed in 0.1.0.'],
  ['2.0.0', 'removal_version: 3.0.0', 'breaks: was removed in 3.0.0.'],
  ['2.0.0', 'warning_text: Use M(acme.net.lan)', 'breaks: was removed. Use "acme.net.lan".'],
])('pinned to %s, a tombstone with {%s} gives "%s"', (pin, tombstone, verdict) => {
  expect(judge(VLAN, routing(`tombstone: {${tombstone}}`), { pin })).toEqual([verdict]);
});

test.each<[string, Files, string[]]>([
  ['stays', VLAN, []],
  ['is gone', {}, ['breaks: is not in acme.net 2.0.0, which has no redirect for it either.']],
  ['is gone, and the routing is broken', { 'meta/runtime.yml': 'plugin_routing: [' }, []],
  ['is written in another language', { 'plugins/modules/vlan.ps1': '' }, []],
  ['is only an action', { 'plugins/action/vlan.py': '' }, []],
  ['is renamed', { ...LAN, ...routing('redirect: acme.net.lan') }, []],
  ['moved to ansible-core', routing('redirect: ansible.builtin.vlan'), []],
  [
    'moved to a collection that is missing',
    routing('redirect: acme.lan.vlan'),
    [
      'breaks: has moved to "acme.lan.vlan" in acme.lan, which is not among the new versions. Install acme.lan.',
    ],
  ],
  [
    'has a tombstone beside a redirect',
    { ...LAN, ...routing('redirect: acme.net.lan, tombstone: {removal_version: 2.0.0}') },
    ['breaks: was removed in 2.0.0. Use "acme.net.lan".'],
  ],
  [
    'is deprecated by its route',
    { ...VLAN, ...routing('deprecation: {removal_version: 3.0.0}') },
    ['deprecated: is deprecated, and will be removed in 3.0.0.'],
  ],
  [
    'is deprecated by its documentation',
    { 'plugins/modules/vlan.py': plugin('Old', '1.0.0', 'deprecated: {alternative: Use lan}\n') },
    ['deprecated: is deprecated. Use lan.'],
  ],
  [
    'is renamed, and its old name deprecated',
    { ...LAN, ...routing('redirect: acme.net.lan, deprecation: {removal_version: 3.0.0}') },
    ['deprecated: is deprecated, and will be removed in 3.0.0. Use "acme.net.lan".'],
  ],
])('a module that %s', (_, after, verdicts) => {
  expect(judge(VLAN, after)).toEqual(verdicts);
});

test('what the files of another version lack, the pinned one may have', () => {
  expect(judge(VLAN, {}, { pin: '1.5.0' })).toEqual([]);
});

test.each<[string, Files, unknown[]]>([
  ['had', { 'plugins/module_utils/vlan.py': '' }, [expect.stringMatching(/^breaks: /)]],
  ['lacked too', {}, []],
])('a missing module util that the old version %s', (_, before, verdicts) => {
  expect(judge(before, {}, { type: 'module_utils' })).toEqual(verdicts);
});
