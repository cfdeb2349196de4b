import { expect, test } from 'vitest';
import type { Files } from '../../support.js';
import { withOptions } from '../audit/audited.js';
import { impact, upgrading } from './site.js';

function side(groups: string) {
  const module = withOptions('host: {required: true, aliases: [server]}\ntimeout: {}');
  return {
    'meta/runtime.yml': `action_groups: {${groups}}\n`,
    'plugins/modules/vlan.py': module,
    'plugins/modules/port.py': module,
  };
}

async function listFindings(after: string, site: Files) {
  const box = upgrading(side('net: [vlan, port], all: [port]'), side(after), site);
  return (await impact(box)).findings.map(({ file, line, level }) => `${file}:${line} ${level}`);
}

/** Three lines, of which the second has the defaults and the third the task. */
function play(defaults: string, task: string) {
  return `- hosts: all\n  module_defaults: {${defaults}}\n  tasks: [${task}]\n`;
}

const NET = 'group/acme.net.net: {host: a, timeout: 1}';
const LEFT = 'net: [vlan], all: [port]';

test.each([
  [LEFT, NET, 'acme.net.port: {}', ['site.yml:3 changed']],
  ['net: [vlan]', NET, 'acme.net.port: {}', ['site.yml:3 breaks']],
  ['net: [vlan]', NET, 'acme.net.port: {server: b}', ['site.yml:3 changed']],
  ['net: [vlan]', NET, 'acme.net.port: {server: b, timeout: 2}', []],
  ['net: [vlan]', NET, 'acme.net.vlan: {}', []],
  ['net: [vlan]', 'group/net: "{{ login }}"', 'acme.net.port: {}', ['site.yml:3 changed']],
  [LEFT, `${NET}, group/acme.net.all: {host: a, timeout: 1}`, 'acme.net.port: {}', []],
  ['net: [{metadata: {extend_group: all}}], all: [port]', NET, 'acme.net.port: {}', []],
  ['net: [{metadata: {extend_group: other.kit.all}}]', NET, 'acme.net.port: {}', []],
  ['lan: [vlan, port]', NET, 'acme.net.port: {}', ['site.yml:2 breaks']],
])('with the groups {%s}, {%s} and {%s} give %j', async (after, defaults, task, expected) => {
  expect(await listFindings(after, { 'site.yml': play(defaults, task) })).toEqual(expected);
});

test('defaults may reach any task file, but no other play', async () => {
  const task = 'acme.net.port: {host: b}';
  const site = { 'site.yml': play(NET, '') + play('', task), 'tasks/main.yml': `- ${task}\n` };
  expect(await listFindings('net: [vlan]', site)).toEqual(['tasks/main.yml:1 changed']);
});
