import { expect, test } from 'vitest';
import { isVersionStep } from '../../../src/ansible/audit/version-step.js';
import { compare, describeChange } from './compared.js';

const DEFAULTS = 'roles/relay/defaults/main.yml';
const SPECS = 'roles/relay/meta/argument_specs.yml';
const TASKS = { 'roles/relay/tasks/main.yml': '# Not port.\n- debug: {msg: "{{ user }}"}\n' };
const digest = (digit: string) => `sha256:${digit.repeat(64)}`;
const specs = (options: string) => `argument_specs: {main: {options: {${options}}}}\n`;

test.each([
  ['relay_version', '2.4.1', '2.5.0', true],
  ['relay_version', 'v0.9.1', 'v0.10.0-rc.1', true],
  ['relay_version', 6, 6.4, true],
  ['relay.version', '1:2.4-1', '1:2.5-3', true],
  ['relay_image', 'relay:2.4.1', 'relay:2.4.2', true],
  ['relay_url', 'https://a.test/2.4.1/r-2.4.1.tgz', 'https://a.test/2.5.0/r-2.5.0.tgz', true],
  ['relay', { version: '2.4', sum: digest('a') }, { version: '2.5', sum: digest('b') }, true],
  ['relay_version', '2.4.1', '3.0.0', false],
  ['relay_version', 15, 16, false],
  ['relay_version', '2.4.1', 'latest', false],
  ['relay_image', 'relay:2.4.1', 'other:2.4.2', false],
  ['relay', { version: '2.4', port: 1 }, { version: '2.5', port: 2 }, false],
  ['relay_tls_version', '1.2', '1.3', false],
  ['relay_timeout', 1.5, 1.6, false],
  ['relay_listen', '10.0.0.1', '10.0.0.2', false],
  ['relay_subnet', '10.0.1', '10.0.2', false],
])('%s from %j to %j is a step of a version: %s', (name, old, now, expected) => {
  expect(isVersionStep(name, old, now)).toBe(expected);
});

test.each([
  ['check: false', 'check: true', ['default-changed check !']],
  ['check: no\nport: 1', 'port: 1\ncheck: false', []],
  ['port: 1', '', ['option-removed port !']],
  ['user: www', '', ['default-removed user !']],
  ['', 'port: 1', ['option-added port']],
  ['_own: 1\n__more: 1', '_own: 2', []],
  ['url: "{{host|trim}}"', 'url: "{{ host | trim }}"', []],
  [`url: "{{ a | join(' ') }}"`, `url: "{{ a | join('') }}"`, ['default-changed url !']],
  [`sum: ${digest('a')}`, `sum: ${digest('b')}`, ['default-changed sum !']],
  [
    `sum: ${digest('a')}\nversion: 1.1.0`,
    `sum: ${digest('b')}\nversion: 1.2.0`,
    ['default-changed sum', 'default-changed version'],
  ],
])('defaults that go from %j to %j give %j', (old, now, expected) => {
  const { changes } = compare({ ...TASKS, [DEFAULTS]: old }, { ...TASKS, [DEFAULTS]: now });
  expect(changes.map(describeChange)).toEqual(expected);
});

test('defaults may be split into a folder, and a comment deprecates a variable', () => {
  const { changes } = compare(
    { [DEFAULTS]: 'a: 1\n# Deprecated, use a.\nb: 1\nc: 1\nd: 1 # deprecated\n' },
    { 'roles/relay/defaults/main/net.yml': 'a: 1\n' },
  );
  expect(changes.map(({ option, wasDeprecated }) => [option, wasDeprecated])).toEqual([
    ['b', true],
    ['c', false],
    ['d', true],
  ]);
});

test('with argument specs, a default is told once, also where they do not follow it', () => {
  const { changes } = compare(
    { [SPECS]: specs('a: {default: 1}, b: {}'), [DEFAULTS]: 'a: 1\nb: 1\nc: 1' },
    { [SPECS]: specs('a: {default: 2}, b: {}'), [DEFAULTS]: 'a: 2\nb: 2' },
  );
  expect(changes.map(describeChange)).toEqual(['default-changed a !', 'default-changed b !']);
});

test("a module's version is a break, and that of a role's argument specs is none", () => {
  const side = (version: string) => ({
    [SPECS]: specs(`version: {default: ${version}}`),
    'plugins/modules/vlan.py': `DOCUMENTATION = 'options: {version: {default: ${version}}}'\n`,
  });
  const { changes } = compare(side('2.4.1'), side('2.4.2'));
  expect(changes.map(({ type, isBreaking }) => [type, isBreaking])).toEqual([
    ['role', false],
    ['module', true],
  ]);
});

test.each([
  [{ [DEFAULTS]: 'a: [' }, /^its defaults: /],
  [{ [DEFAULTS]: '$ANSIBLE_VAULT;1.1;AES256\n3132\n' }, /encrypted/],
  [{ [DEFAULTS]: 'a: 1', [SPECS]: specs('a: {}') }, /earlier version, it has no argument specs/],
])('a role that becomes %j is not compared in full', (after, reason) => {
  expect(compare({ [DEFAULTS]: 'a: 1' }, after)).toMatchObject({
    changes: [],
    notCompared: [{ name: 'relay', reason: expect.stringMatching(reason) }],
  });
});
