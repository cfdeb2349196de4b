import { expect, test } from 'vitest';
import type { Change } from '../../../src/ansible/audit/change.js';
import { Announcements } from '../../../src/ansible/audit/announcements.js';
import { fragments, galaxy, plugin } from '../../support.js';
import { VLAN } from '../../repositories.js';
import { audit, saying, upgraded, vlan, withOptions } from './audited.js';

const KNOWN = ['vlan', 'vlan_trunk', 'port'];

function announces(
  change: object,
  text: string,
  place?: 'removed_features' | 'deprecated_features',
) {
  const announcements = new Announcements([{ text, place }], 'acme.net', (name) =>
    KNOWN.includes(name),
  );
  return announcements.announces({ type: 'module', name: 'vlan_trunk', ...change } as Change);
}

const OPTION = {
  kind: 'option-removed',
  option: 'auth.api_token',
  before: { name: 'api_token', aliases: ['secret'], fragment: 'acme.net.login.tokens' },
};

test.each([
  'vlan_trunk - remove ``api_token``.',
  'vlan_trunk module – the api_token option is gone.',
  '``acme.net.vlan_trunk`` - remove ``auth.api_token``.',
  'port, vlan_trunk and others - remove ``secret``.',
  'vlan_* - API tokens are no longer taken.',
  'vlan modules - remove ``api_token``.',
  'VLAN modules and plugins - remove ``api_token``.',
  'trunk - remove ``api_token``.',
  'all modules - remove ``api_token``.',
  'acme.net - remove ``api_token``.',
  'login docs fragment - remove ``api_token``.',
  'vlan module utils - remove ``api_token``.',
  'Remove ``api_token`` everywhere.',
  'The vlan_trunk module has lost its secret.',
])('an option is announced by "%s"', (text) => {
  expect(announces(OPTION, text)).toBe(true);
});

test.each([
  'vlan_trunk - remove an option.',
  'vlan_trunk - remove ``api_token_file`` and ``old_api_token``.',
  'vlan - remove ``api_token``.',
  'port* - remove ``api_token``.',
  'vlan_trunk lookup plugin - remove ``api_token``.',
  'lookup plugins - remove ``api_token``.',
  'Remove ``api_token`` from the port module.',
  'A secret is no longer logged.',
])('an option is not announced by "%s"', (text) => {
  expect(announces(OPTION, text)).toBe(false);
});

test.each([
  ['vlan_trunk - use port instead.', 'removed_features', true],
  ['vlan_trunk - the module was removed.', undefined, true],
  ['vlan_trunk - fix a crash.', undefined, false],
  ['vlan_trunk - will be removed in 3.0.0.', 'deprecated_features', false],
  ['vlan_* modules - the service has closed.', 'removed_features', true],
  ['vlan modules - remove the ``id`` option.', 'removed_features', false],
  ['all modules - drop Python 2.', 'removed_features', false],
  ['The VLAN content has moved to acme.switch.', 'removed_features', true],
  ['The port module is removed.', 'removed_features', false],
] as const)('a removed plugin and "%s" in %s: %s', (text, place, expected) => {
  expect(announces({ kind: 'plugin-removed', new: null }, text, place)).toBe(expected);
});

test.each([
  ['Drop support for ansible-core 2.14.', true],
  ['The collection now requires Ansible 2.16.', true],
  ['vlan - fix a crash with ansible-core 2.19.', false],
])('a raised requirement and "%s": %s', (text, expected) => {
  expect(announces({ kind: 'requires-ansible-raised' }, text)).toBe(expected);
});

test('only the entries of the range count, and no address does', async () => {
  const isAnnounced = async (...args: Parameters<typeof audit>) =>
    (await audit(...args)).changes[0].announced;
  const box = vlan(
    'id: {}\nmtu: {}',
    'id: {}',
    saying('bugfixes', 'vlan - fix (https://example.com/mtu).'),
  );
  expect(await isAnnounced(box)).toBe(false);
  box.write(saying('trivial', 'vlan - remove ``mtu``.'));
  expect(await isAnnounced(box)).toBe(false);
  box.write(saying('breaking_changes', 'vlan - remove ``mtu``.'));
  expect(await isAnnounced(box)).toBe(true);
  await box.ok('release');
  box.commit().tag('v1.1.0');
  expect(await isAnnounced(box, '--to', '1.1.0')).toBe(true);
  box.write({ [VLAN]: withOptions('id: {}\nmtu: {}'), 'galaxy.yml': galaxy('1.2.0') });
  expect(await isAnnounced(box)).toBe(false);
});

test('a new plugin is announced by its coming version_added, or by an "add" section', async () => {
  const box = upgraded(
    {},
    {
      'plugins/modules/dated.py': plugin('New', '1.1.0'),
      'plugins/modules/stale.py': plugin('New', '1.0.0'),
      'playbooks/named.yml': '[]\n',
      'playbooks/unnamed.yml': '[]\n',
      ...fragments({ '1-add.yml': 'add object.playbook:\n  - {name: named, description: New}\n' }),
    },
  );
  expect(
    (await audit(box)).changes.filter(({ announced }) => announced).map(({ name }) => name),
  ).toEqual(['dated', 'named']);
});
