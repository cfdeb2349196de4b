import { expect, test } from 'vitest';
import { compare, describeChange, listAnnounced } from './compared.js';

function side(groups: string, routes = '', modules = ['vlan', 'port']) {
  return {
    'meta/runtime.yml': `action_groups: {${groups}}\nplugin_routing: {modules: {${routes}}}\n`,
    ...Object.fromEntries(modules.map((name) => [`plugins/modules/${name}.py`, ''])),
  };
}

const extending = (group: string) => `{metadata: {extend_group: [${group}]}}`;

test.each([
  ['net: [vlan, port]', 'net: [vlan]', ['action-group-left port net !']],
  ['net: [vlan]', 'lan: [vlan]', ['action-group-removed acme.tools net !']],
  ['net: [vlan, port]', 'net: [acme.tools.port, vlan], more: []', []],
  ['net: [vlan, typo]', 'net: [vlan]', []],
  ['net: [other.kit.ping]', 'net: []', ['action-group-left other.kit.ping net !']],
  ['net: [vlan]', `net: [${extending('lan')}], lan: [vlan, ${extending('net')}]`, []],
  [
    `net: [${extending('lan')}], lan: [vlan]`,
    'net: [], lan: [vlan]',
    ['action-group-left vlan net !'],
  ],
  [`net: [${extending('other.kit.all')}]`, 'net: []', ['action-group-left other.kit.all net !']],
])('groups that go from {%s} to {%s} give %j', (old, now, expected) => {
  expect(compare(side(old), side(now)).changes.map(describeChange)).toEqual(expected);
});

test.each([
  ['net: []', '', ['plugin-removed port !']],
  ['', '', ['action-group-removed acme.tools net', 'plugin-removed port !']],
  ['net: [vlan]', 'port: {redirect: acme.tools.vlan}', ['plugin-removed port']],
  [
    'net: []',
    'port: {redirect: acme.tools.vlan}',
    ['plugin-removed port', 'action-group-left port net !'],
  ],
])('a member that goes, with {%s} and the routes {%s}, gives %j', (groups, routes, expected) => {
  const { changes } = compare(side('net: [port]'), side(groups, routes, ['vlan']));
  expect(changes.map(describeChange)).toEqual(expected);
});

test("a member may have moved into another collection's group", () => {
  expect(compare(side('net: [port]'), side(`net: [${extending('other.kit.all')}]`))).toMatchObject({
    changes: [],
    notCompared: [{ reason: expect.stringContaining('other.kit.all') }],
  });
});

test("the collection's name is not that of a group", () => {
  const { changes } = compare(side('tools: [port]'), side(''));
  const count = (text: string) => listAnnounced(changes, text, 'breaking_changes').length;
  expect(count('acme.tools - remove the action group ``old``.')).toBe(0);
  expect(count('Remove ``group/acme.tools.tools``.')).toBe(1);
});

test.each([
  ['breaking_changes', 'The action group ``old`` is now ``new``.', ['action-group-removed']],
  [undefined, 'port - remove it from the ``net`` group.', ['action-group-left']],
  ['breaking_changes', 'port - no longer gets module_defaults.', ['action-group-left']],
  ['breaking_changes', 'port - needs a later firmware.', []],
  [undefined, 'vlan - add it to the ``old`` action group.', []],
  ['deprecated_features', 'The action group ``old`` will be removed.', []],
] as const)('under %s, "%s" announces %j', (place, text, expected) => {
  const { changes } = compare(side('net: [port], old: [vlan]'), side('net: []'));
  expect(listAnnounced(changes, text, place).map(({ kind }) => kind)).toEqual(expected);
});
