import fs from 'node:fs';
import { expect, test } from 'vitest';
import { history, tasks } from '../ansible/impact/site.js';
import { inFolder, VLAN } from '../repositories.js';
import { collection, galaxy } from '../support.js';
import { CLEAR, FILTER, GONE, NET, play, report, run, upgrade } from './two-environments.js';

test('a role is searched where Ansible would find it', async () => {
  const roles = ['home/.ansible/roles', 'set', 'given'].map(
    (folder) => `${folder}/web/tasks/main.yml`,
  );
  const box = upgrade(play('roles: [web]'), Object.fromEntries(roles.map((file) => [file, GONE])));
  const found = [await report(box)];
  box.write({ 'site/ansible.cfg': '[defaults]\nroles_path = ../set\n' });
  found.push(await report(box), await report(box, [], { ANSIBLE_ROLES_PATH: '../given' }));
  expect(found.map(({ files }) => files)).toEqual(roles.map((file) => [`../${file}`]));
});

test('a named playbook brings all that it refers to', async () => {
  const reached = {
    'a.conf': FILTER,
    'b.conf': FILTER,
    'c.conf': FILTER,
    'group_vars/all.yml': FILTER,
    'live/host_vars/a.yml': FILTER,
    'live/list.txt': 'a ansible_connection=acme.net.gone\n',
    'more.yml': FILTER,
    'shared/a.yml': GONE,
    'vars/b.yml': FILTER,
  };
  const box = upgrade({
    ...reached,
    ...play(
      'vars_files: [more.yml, [none.yml]]',
      'roles: [web]',
      `vars: {b: "{{ lookup('template', 'b.conf') }}"}`,
      'tasks: [template: {src: a.conf}, include_vars: b.yml]',
    ),
    'a.conf': `${FILTER}{% include "c.conf" %}`,
    'ansible.cfg': '[defaults]\ninventory = live/list.txt\n',
    'roles/web/tasks/main.yml': '- import_tasks: "{{ playbook_dir }}/shared/a.yml"\n',
    'unused.yml': GONE,
  });
  expect(await report(box, ['site.yml'])).toMatchObject({
    files: Object.keys(reached),
    listed: [],
  });
});

test('what cannot be followed is listed, and takes away the all-clear', async () => {
  const site = play(
    'roles: [absent]',
    'tasks:',
    '- include_tasks: none.yml',
    '- template: {src: link.j2}',
    '- include_tasks: "tasks/{{ os }}.yml"',
  );
  const box = upgrade({ ...site, 'tasks/a.yml': '[]\n' }, { 'secret.j2': FILTER });
  fs.symlinkSync(box.path('secret.j2'), box.path('site/link.j2'));
  const always = [
    '2 the role "absent" was not found; install it, or name it as a PATH to have it searched',
    '4 the task file "none.yml" was not found, so it was not searched',
    '5 the template "link.j2" lies outside the project; name it as a PATH to have it searched',
  ];
  expect(await report(box)).toMatchObject({ files: [], listed: always });
  expect((await report(box, ['site.yml'])).listed).toEqual([
    ...always,
    expect.stringMatching(/^6 the task file .* has a computed name/),
  ]);
  expect((await run(box)).stdout).not.toContain(CLEAR);
});

test('a search of no file says so', async () => {
  const { stdout } = await run(upgrade({ 'ansible.cfg': null, 'README.md': '' }));
  expect(stdout).toContain('**No file was searched**');
  expect(stdout).not.toContain(CLEAR);
});

test('Jinja that may hide a lost option or choice is listed', async () => {
  const given = ['"{{ a }}"', '{state: "{{ a }}"}', '{id: "{{ a }}"}', '\n  args: "{{ a }}"'];
  const { unread } = await report(upgrade(tasks(...given.map((each) => `acme.net.vlan: ${each}`))));
  expect(unread.map(({ line }) => line)).toEqual([1, 2, 4]);
  expect(unread[0]?.message).toContain('lost the option "a" and the choice "down" of "state"');
});

test('a new type counts where the value may not fit it', async () => {
  const given = ['http', '"80"', '"{{ a }}"'].map((port) => `acme.net.vlan: {port: ${port}}`);
  expect((await report(upgrade(tasks(...given)))).findings).toMatchObject([
    { line: 1, level: 'changed', message: expect.stringContaining('type from str to int') },
    { line: 3, level: 'changed', doubts: 1 },
  ]);
});

test.each([
  ['>=2.19.0', false],
  ['>=2.15,<2.18', false],
  ['>=2.15, !=2.18.*', false],
  ['~=2.17.0', false],
  ['>=2.18.1,<2.19', true],
  ['~=2.17', true],
])('whether ansible-core 2.18.1 meets %s is %s', async (range, isMet) => {
  const runtime = { [`new/${NET}/meta/runtime.yml`]: `requires_ansible: "${range}"\n` };
  const { status, stdout } = await run(upgrade(tasks('acme.net.vlan: {}'), runtime));
  const said = [CLEAR, 'which 2.18.1 does not meet.**'].map((words) => stdout.includes(words));
  expect([status, ...said]).toEqual([0, isMet, !isMet]);
});

test('a copy that hides the new version is named, and is not called compared', async () => {
  const local = inFolder(`collections/${NET}`, { 'galaxy.yml': galaxy('1.0.0'), [VLAN]: '' });
  const { stdout } = await run(upgrade({ ...tasks('acme.net.vlan: {}'), ...local }));
  expect(stdout).toContain('2.18.1 on both sides. Found');
  expect(stdout).toContain('acme.net (the same on both sides)');
  expect(stdout).toMatch(/1\.0\.0 in collections\S+ hides 2\.0\.0 in \.\.\/new/);
  expect(stdout).not.toContain('Left out');
});

test("ansible-core that goes back, and a role's unknown variables, are warned of", async () => {
  const box = upgrade(play('roles: [acme.net.web]'), {
    'new/ansible/release.py': "__version__ = '2.13.1'\n",
    [`new/${NET}/roles/web/tasks/main.yml`]: '[]\n',
  });
  const { stderr } = await run(box);
  expect(stderr).toContain('ansible-core: it goes back from 2.18.1 to 2.13.1');
  expect(stderr).toContain('acme.net.web has no argument specs');
});

test('an entry without a scope counts for the module that it names', async () => {
  const deprecated = ['The ``vlan`` module will drop `id`` soon.', 'The ``vlan`` option is old.'];
  const changelog = inFolder(`new/${NET}`, history({ deprecated_features: deprecated }));
  const { entries, findings } = await report(upgrade(tasks('acme.net.vlan: {id: 1}'), changelog));
  expect(entries.map(({ text }) => text)).toEqual([deprecated[0]]);
  expect(findings[0]?.message).toContain('will drop "id" soon.');
});

test('a report that goes to a file leaves its verdict on standard error', async () => {
  expect(await run(upgrade({ 'tasks/main.yml': GONE }), ['--output=a.html'])).toMatchObject({
    stdout: '',
    stderr: 'A run fails in 1 place. Deprecated: 0. Changed: 0.\n',
  });
});

test('a wrong argument is told what to give', async () => {
  const box = upgrade({}, { [`new/${NET}/MANIFEST.json`]: '{}' });
  expect((await run(box, ['--from=2.13'])).stderr).toContain('--from takes a path: the Python');
  const combined = await box.run('combine', '--collections=new', '--from=old');
  expect(combined.stderr).toContain('is a folder; give a requirements.yml');
  expect((await box.runWith({ cwd: `new/${NET}` }, 'notes')).stderr).toContain('"fraglog combine"');
});

test('notes from the newest release say that nothing follows', async () => {
  const { stdout } = await collection().run('notes', '--from', '1.0.0');
  expect(stdout).toContain('There is no release after 1.0.0');
});

test('annotations name what was not read', async () => {
  const { status, stdout } = await run(upgrade(play('roles: [absent]')), ['--format=github']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^::warning .*impact-unread/)]);
});

test('a collection that is pinned by its address is named as not compared', async () => {
  const pins = 'collections: [{name: "https://example.com/net.git", type: git}]\n';
  const box = upgrade(tasks('acme.net.vlan: {}'), { 'pins.yml': pins });
  const { notices, collections } = await report(box, ['--from=../pins.yml']);
  expect(notices[0]?.message).toContain('lists 1 collection by address');
  expect(collections.map(({ name }) => name)).toEqual(['acme.net']);
});

test('combine refuses a folder that holds no collection', async () => {
  const box = upgrade({}, { 'pins.yml': 'acme.net: 1.0.0\n' });
  const { status, stderr } = await box.run('combine', '--from=pins.yml', '--collections=site');
  expect([status, stderr]).toEqual([5, expect.stringContaining('no collection is installed')]);
});
