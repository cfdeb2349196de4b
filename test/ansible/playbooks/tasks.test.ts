import { expect, test } from 'vitest';
import { search } from './search.js';

function readOptions(tasks: string, more = {}) {
  const options = search({ 'tasks/main.yml': tasks, ...more }).uses.at(-1)?.arguments;
  const given = options?.given.map(({ name, value }) => [name, value]) ?? [];
  return [Object.fromEntries(given), options?.isComplete];
}

test('a playbook has uses in its keywords, roles, blocks and handlers', () => {
  const playbook = `- hosts: all
  strategy: acme.net.quick
  connection: jail
  vars: {fence: {a: 1}}
  roles:
    - acme.net.router
    - {role: plain, become_method: please}
  pre_tasks:
    - block:
        - name: First line
          old_fence:
      rescue:
        - ansible.builtin.fence:
      always:
        - copy: {fence: 1}
          with_dns: a
        - old_ping:
        - circle:
  handlers:
    - push:
    - include_role: name=other.one.role
`;
  expect(search({ 'site.yaml': playbook }).lines).toEqual([
    'site.yaml:2 strategy acme.net.quick',
    'site.yaml:3 connection acme.net.jail',
    'site.yaml:6 role acme.net.router',
    'site.yaml:7 become acme.net.please',
    'site.yaml:10 module acme.net.fence',
    'site.yaml:13 module acme.net.fence',
    'site.yaml:16 lookup acme.net.dns',
    'site.yaml:20 module acme.net.push',
    'site.yaml:21 role other.one.role',
  ]);
});

test.each([
  ['- fence: {a: 1, b: [no]}', { a: 1, b: [false] }, true],
  ['- fence: a=1 b="x y" c={{ d | f(e=1) }}', { a: '1', b: 'x y', c: undefined }, true],
  ['- {fence: a=1, args: {a: 2, z: 3}}', { a: '1', z: 3 }, true],
  ['- action: fence a=1', { a: '1' }, true],
  ['- local_action: {module: fence a=1, a: 2, b: 2, args: {b: 3}}', { a: '1', b: 3 }, true],
  ['- set_fact: &x {a: 1}\n- fence: {<<: *x, b: 2}', { a: 1, b: 2 }, true],
  ['- fence: {a: !vault x, b: !unsafe "{{ y }}"}', { a: undefined, b: '{{ y }}' }, true],
  ['- {fence: {a: 1}, args: "{{ more }}"}', { a: 1 }, false],
  ['- fence: "{{ all }} a=1"', { a: '1' }, false],
  ['- fence: {"{{ key }}": 1}', {}, false],
])('the options of %j', (task, given, isComplete) => {
  expect(readOptions(task)).toEqual([given, isComplete]);
});

test('an option has its own place, its suboptions, and may be omitted', () => {
  const text =
    '- fence: >\n    a=1\n    b={{ c | default(omit) }}\n  args: {d: [{e: 1}, {f: 2}]}\n';
  expect(search({ 'tasks/a.yml': text }).uses[0]?.arguments?.given).toMatchObject([
    { name: 'd', children: [[{ name: 'e' }], [{ name: 'f' }]] },
    { name: 'a', mayBeOmitted: false },
    { name: 'b', mayBeOmitted: true, at: { start: text.indexOf('b=') } },
  ]);
});

test.each([
  ['acme.net.fence', false],
  ['group/acme.net.all', false],
  ['copy', true],
])('module_defaults for %s in another file', (name, isComplete) => {
  const site = { 'site.yml': `- hosts: all\n  module_defaults:\n    ${name}: {b: 1}\n` };
  expect(readOptions('- fence: {a: 1}', site)).toEqual([{ a: 1 }, isComplete]);
});

test('module_defaults is a use with its options', () => {
  const defaults = '- ping:\n  module_defaults: [{fence: {b: 1}}]\n';
  expect(readOptions(defaults)).toEqual([{ b: 1 }, false]);
});

test('collections: serves modules and roles, in includes too, but not lookups or other roles', () => {
  const { lines } = search({
    'site.yml': `- hosts: all
  collections: [acme.net]
  roles: [router, plain]
  tasks:
    - user:
    - {gate: , collections: [other.one]}
    - {debug: , with_gate: a}
    - include_tasks: more.yml
`,
    'more.yml': '- import_tasks: {file: vars/most}\n',
    'vars/most': '- gate:\n- include_tasks: more.yml\n',
    'roles/plain/tasks/main.yml': '- gate:\n',
    'roles/wired/tasks/main': '- gate:\n',
    'roles/wired/meta/main.yml': 'collections: [acme.net]\ndependencies: [router]\n',
  });
  expect(lines).toEqual([
    'roles/wired/meta/main.yml:2 role acme.net.router',
    'roles/wired/tasks/main:1 module acme.net.gate',
    'site.yml:3 role acme.net.router',
    'site.yml:5 module acme.net.user',
    'vars/most:1 module acme.net.gate',
  ]);
});

test("a collection's own modules come first in its roles", () => {
  const { lines } = search({
    'galaxy.yml': 'namespace: my\nname: own\n',
    'plugins/modules/fence.py': '',
    'roles/a/tasks/main.yml': '- fence:\n',
  });
  expect(lines).toEqual(['roles/a/tasks/main.yml:1 module my.own.fence']);
});

test.each([
  { 'library/fence.py': '' },
  { 'roles/a/library/net/fence.ps1': '' },
  { 'action_plugins/fence.py': '' },
  { 'ansible.cfg': '[defaults]\nlibrary = x:./mine\n', 'mine/fence.py': '' },
])('%j shadows only the short name', (own) => {
  const tasks = '- fence:\n- ansible.legacy.fence:\n- ansible.builtin.fence:\n- acme.net.fence:\n';
  for (const paths of [['.'], ['a.yml']]) {
    expect(search({ ...own, 'a.yml': tasks }, { paths }).lines).toEqual([
      'a.yml:3 module acme.net.fence',
      'a.yml:4 module acme.net.fence',
    ]);
  }
});

test("one project's library does not shadow in another", () => {
  const { lines } = search({
    'a/library/fence.py': '',
    'a/roles/x/tasks/main.yml': '- fence:\n',
    'b/steps.yml': '- fence:\n',
  });
  expect(lines).toEqual(['b/steps.yml:1 module acme.net.fence']);
});

test("without core, a short name is a guess, unless it is one of core's own", () => {
  const files = { 'a.yml': '- gate:\n- user:\n- acme.net.fence:\n' };
  expect(search(files, { hasCore: false }).uses).toMatchObject([
    { plugin: 'acme.net.gate', spelling: 'gate', isGuess: true },
    { plugin: 'acme.net.fence', isGuess: false },
  ]);
});
