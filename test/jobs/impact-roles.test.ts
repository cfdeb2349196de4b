import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withOptions } from '../ansible/audit/audited.js';
import { history } from '../ansible/impact/site.js';
import { inFolder } from '../repositories.js';
import { type Files, galaxy, type Sandbox } from '../support.js';
import { CLEAR, GONE, NET, play, report, run, upgrade } from './two-environments.js';

const APP = 'ansible_collections/acme/app';

function onBothSides(folder: string, before: Files, after = before) {
  return { ...inFolder(`old/${folder}`, before), ...inFolder(`new/${folder}`, after) };
}

/** acme.app stays as it is, and uses acme.net. */
function app(files: Files) {
  return onBothSides(APP, { 'galaxy.yml': galaxy('1.0.0').replace('net', 'app'), ...files });
}

async function listFindings(box: Sandbox, flags: string[] = []) {
  const { findings } = await report(box, flags);
  return findings.map(({ level, file, line, message }) => `${level} ${file}:${line} ${message}`);
}

describe("a collection's roles and playbooks", () => {
  const LOST = '- acme.net.vlan: {a: 1}\n';

  test.each([
    ['roles', play('roles: [acme.app.web]')],
    ['a short name', play('collections: [acme.app]', 'roles: [web]')],
    ['include_role', play('tasks: [include_role: {name: acme.app.web}]')],
    ['a dependency', play('roles: [acme.app.outer]')],
    ['a playbook', { 'site.yml': '- import_playbook: acme.app.deploy\n' }],
    ['a playbook with its ending', { 'site.yml': '- import_playbook: acme.app.deploy.yml\n' }],
  ])('are searched, by %s', async (_, site) => {
    const installed = app({
      'playbooks/deploy.yml': '- hosts: all\n  roles: [web]\n',
      'roles/outer/meta/main.yml': 'dependencies: [web]\n',
      'roles/unused/tasks/main.yml': LOST,
      'roles/web/molecule/default/converge.yml': LOST,
      'roles/web/tasks/main.yml': LOST,
      'roles/web/tests/test.yml': LOST,
    });
    expect(await report(upgrade(site, installed))).toMatchObject({
      files: [`../new/${APP}/roles/web/tasks/main.yml`],
      listed: [],
    });
  });

  test('get the all-clear when they are sound', async () => {
    const installed = app({ 'roles/web/tasks/main.yml': '- acme.net.vlan: {id: 1}\n' });
    expect((await run(upgrade(play('roles: [acme.app.web]'), installed))).stdout).toContain(CLEAR);
  });

  test("give only failures for their own collection's plugins", async () => {
    const role = { 'roles/web/tasks/main.yml': `- acme.net.vlan: {port: http}\n${GONE}` };
    const box = upgrade(play('roles: [acme.net.web]'), onBothSides(NET, role));
    expect((await report(box)).findings).toMatchObject([{ level: 'breaks', line: 2 }]);
  });

  test('a playbook that is gone breaks, and a file with dots in its name is a file', async () => {
    const site = {
      'site.yml': '- import_playbook: acme.net.deploy\n- import_playbook: acme.net.own.yml\n',
      'acme.net.own.yml': '- hosts: all\n',
    };
    const box = upgrade(site, { [`old/${NET}/playbooks/deploy.yml`]: '[]\n' });
    expect(await report(box)).toMatchObject({
      findings: [{ level: 'breaks', type: 'playbook', line: 1 }],
      listed: [],
    });
  });

  test('are searched as far as a run reaches', async () => {
    const installed = app(
      inFolder('roles/web', {
        'examples/site.yml': LOST,
        'tasks/main.yml': '- include_tasks: first.yml\n- include_tasks: "os/{{ os }}.yml"\n',
        ...Object.fromEntries(
          ['first', 'os/a', 'other', 'unused'].map((name) => [`tasks/${name}.yml`, LOST]),
        ),
      }),
    );
    const calling = async (from: string) => {
      const site = play(`tasks: [include_role: {name: acme.app.web, tasks_from: "${from}"}]`);
      return (await report(upgrade(site, installed))).files.map((file) =>
        file.replace(/.*tasks.|.yml/g, ''),
      );
    };
    expect(await calling('main')).toEqual(['first', 'os/a']);
    expect(await calling('other.yml')).toEqual(['other']);
    expect(await calling('{{ x }}')).toEqual(['first', 'os/a', 'other', 'unused']);
  });

  test('a file that a call names breaks once it is gone', async () => {
    const call = (key: string) => `include_role: {name: acme.net.web, ${key}_from: a}`;
    const files = (...folders: string[]) =>
      Object.fromEntries(folders.map((folder) => [`roles/web/${folder}/a.yml`, '']));
    const site = play('tasks:', ...['tasks', 'vars', 'handlers'].map((key) => `- ${call(key)}`));
    const box = upgrade(site, onBothSides(NET, files('tasks', 'vars'), files('tasks')));
    expect(await listFindings(box)).toEqual([
      'breaks site.yml:4 The role "acme.net.web" no longer has the file "vars/a".',
    ]);
  });

  test("a role of the project takes a lost one's short name", async () => {
    const role = { 'roles/web/tasks/main.yml': '[]\n' };
    const box = upgrade(
      play('collections: [acme.net]', 'roles: [web]'),
      inFolder(`old/${NET}`, role),
    );
    expect((await report(box)).files).toEqual(['site.yml']);
    expect((await report(box.write(inFolder('site', role)))).files).toEqual([]);
  });

  test('are said to be unsearched where another version is installed', async () => {
    const box = upgrade(play('roles: [acme.app.web]'), {
      ...app({ 'roles/web/tasks/main.yml': LOST }),
      'pins.yml': 'acme.app: 1.1.0\n',
    });
    const { files, notices } = await report(box, ['--to=../pins.yml', '--collections=../new']);
    expect(files).toEqual([]);
    expect(notices.map(({ message }) => message).join()).toContain(
      'acme.app.web were not searched',
    );
  });

  test('a role that is reached brings its linked tasks, and not its tests', async () => {
    const box = upgrade({
      ...play('roles: [web]'),
      'roles/web/tasks/main.yml': '- include_tasks: "{{ os }}.yml"\n',
      'roles/web/molecule/default/converge.yml': `- hosts: all\n  tasks:\n  ${GONE}`,
      'shared/a.yml': GONE,
    });
    fs.symlinkSync('../../../shared/a.yml', box.path('site/roles/web/tasks/a.yml'));
    expect((await report(box, ['site.yml'])).files).toEqual(['shared/a.yml']);
  });

  test('a playbook may lie in a folder', async () => {
    const installed = app({ 'playbooks/sub/a.yml': `- hosts: all\n  tasks:\n  ${LOST}` });
    const box = upgrade({ 'site.yml': '- import_playbook: acme.app.sub.a\n' }, installed);
    expect((await report(box)).files).toEqual([`../new/${APP}/playbooks/sub/a.yml`]);
  });

  test('a link out of the collection is listed, not followed', async () => {
    const box = upgrade(play('roles: [acme.app.web]'), {
      ...app({ 'roles/README.md': '' }),
      'elsewhere/tasks/main.yml': LOST,
    });
    fs.symlinkSync(box.path('elsewhere'), box.path(`new/${APP}/roles/web`));
    expect(await report(box)).toMatchObject({
      files: [],
      listed: [expect.stringContaining('lies outside its collection')],
    });
  });

  test('within the collection, its own files are searched and not the installed copy', async () => {
    const role = { 'roles/web/tasks/main.yml': LOST };
    const own = { 'galaxy.yml': galaxy('1.0.0').replace('net', 'app'), ...role };
    const box = upgrade({ ...own, ...play('roles: [acme.app.web]') }, app(role));
    expect((await report(box, ['site.yml'])).files).toEqual(['roles/web/tasks/main.yml']);
  });
});

describe("a role's variables", () => {
  const CALL = play('roles: [acme.net.web]');

  function role(options: string | undefined, defaults = '', tasks = '[]\n') {
    return inFolder('roles/web', {
      'tasks/main.yml': tasks,
      'defaults/main.yml': defaults,
      ...(options && {
        'meta/argument_specs.yml': `argument_specs: {main: {options: {${options}}}}\n`,
      }),
    });
  }

  const CHOICES = [role('mode: {choices: [a, b]}'), role('mode: {choices: [a]}')] as const;
  const REQUIRED = [role('key: {}'), role('key: {required: true}')] as const;
  const DEFAULT = [role(undefined, 'port: 80\n'), role(undefined, 'port: 443\n')] as const;
  const REMOVED = [role(undefined, 'old: 1\n'), role(undefined)] as const;
  const inGroup = (text: string) => ({ ...CALL, 'group_vars/all.yml': `${text}\n` });

  test.each([
    [
      'a lost choice in the call',
      CHOICES,
      play('roles: [{role: acme.net.web, mode: b}]'),
      /^breaks site.yml:2 The variable "mode" .* no longer takes "b"/,
    ],
    [
      'a lost choice in vars of the call',
      CHOICES,
      play('tasks: [{import_role: {name: acme.net.web}, vars: {mode: b}}]'),
      /^breaks/,
    ],
    [
      'a lost choice for another entry point',
      CHOICES,
      play('tasks: [{import_role: {name: acme.net.web, tasks_from: x}, vars: {mode: b}}]'),
      undefined,
    ],
    [
      'a lost choice that is not checked',
      CHOICES,
      play('tasks: [{import_role: {name: acme.net.web, rolespec_validate: no}, vars: {mode: b}}]'),
      /^changed/,
    ],
    [
      'a lost choice for another role',
      CHOICES,
      { ...play('roles: [acme.net.web, {role: own, mode: b}]'), 'roles/own/tasks/main.yml': '[]' },
      undefined,
    ],
    [
      'a lost choice in unrelated YAML',
      CHOICES,
      { ...CALL, 'site-config.yml': 'mode: b\n' },
      undefined,
    ],
    [
      'a lost choice in vars_files',
      CHOICES,
      { ...play('roles: [acme.net.web]', 'vars_files: [a.yml]'), 'a.yml': 'mode: b\n' },
      /^changed a.yml/,
    ],
    [
      'a value that no longer fits',
      [role('port: {type: str}'), role('port: {type: int}')],
      play('roles: [{role: acme.net.web, vars: {port: http}}]'),
      /^breaks .* from str to int/,
    ],
    [
      'a required one that is prompted for',
      REQUIRED,
      play('roles: [acme.net.web]', 'vars_prompt: [name: key]'),
      undefined,
    ],
    ['a lost choice in group_vars', CHOICES, inGroup('mode: b'), /^changed group_vars\/all.yml:1/],
    [
      'a lost choice in an INI inventory',
      CHOICES,
      { ...CALL, hosts: 'a mode=b\n' },
      /^changed hosts:1/,
    ],
    ['a choice that stays', CHOICES, inGroup('mode: a'), undefined],
    ['a required one that is not set', REQUIRED, CALL, /^changed site.yml:2 .* is now required/],
    [
      'one that was always required',
      [role('key: {required: true}'), role('key: {required: true, type: str}')],
      CALL,
      undefined,
    ],
    [
      'a new checksum',
      [
        role(undefined, `sum: sha256:${'a'.repeat(64)}\n`),
        role(undefined, `sum: sha256:${'b'.repeat(64)}\n`),
      ],
      CALL,
      undefined,
    ],
    [
      'a deprecated one that is set',
      [role('a: {description: Old.}'), role('a: {description: This option is deprecated.}')],
      inGroup('a: 1'),
      /^deprecated group_vars/,
    ],
    [
      'a lost choice for a role that calls it',
      CHOICES,
      {
        ...play('roles: [{role: own, mode: b}]'),
        'roles/own/meta/main.yml': 'dependencies: [acme.net.web]\n',
      },
      /^changed site.yml:2/,
    ],
    ['a required one that is set', REQUIRED, inGroup('key: 1'), undefined],
    [
      'a required one with a default',
      [REQUIRED[0], role('key: {required: true}', 'key: ""\n')],
      CALL,
      undefined,
    ],
    [
      'a new default',
      DEFAULT,
      CALL,
      /^changed site.yml:2 .* from 80 to 443, and no searched file sets it/,
    ],
    ['a new default that is overridden', DEFAULT, inGroup('port: 80'), undefined],
    [
      'a default that is only respaced',
      [role(undefined, 'a: "{{b}}"\n'), role(undefined, 'a: "{{ b }}"\n')],
      CALL,
      undefined,
    ],
    [
      'a removed one that is set',
      REMOVED,
      inGroup('old: 2'),
      /^changed group_vars\/all.yml:1 The variable "old" .* was removed/,
    ],
    ['a removed one that is not set', REMOVED, CALL, undefined],
    [
      'one that only lost its default',
      [REMOVED[0], role(undefined, '', '- debug: {var: old}\n')],
      inGroup('old: 2'),
      undefined,
    ],
  ] as const)('%s', async (_, [before, after], site, expected) => {
    const findings = await listFindings(upgrade(site, onBothSides(NET, before, after)));
    expect(findings).toEqual(expected ? [expect.stringMatching(expected)] : []);
  });

  test.each([
    ['through another role', 'roles/web', 'outer'],
    ['in a folder', 'roles/group/web', 'group.web'],
  ])('are compared %s', async (_, folder, name) => {
    const [before, after] = CHOICES.map((files) => ({
      'roles/outer/meta/main.yml': 'dependencies: [web]\n',
      ...Object.fromEntries(
        Object.entries(files).map(([file, text]) => [file.replace('roles/web', folder), text]),
      ),
    }));
    const site = { ...inGroup('mode: b'), ...play(`roles: [acme.net.${name}]`) };
    expect((await report(upgrade(site, onBothSides(NET, before!, after)))).files).toEqual([
      'group_vars/all.yml',
    ]);
  });

  test('an entry about one adds no second finding', async () => {
    const told = history({ breaking_changes: ['web role - the variable ``old`` was renamed.'] });
    const box = upgrade(
      play('roles: [{role: acme.net.web, old: 2}]'),
      onBothSides(NET, REMOVED[0], { ...REMOVED[1], ...told }),
    );
    expect(await listFindings(box)).toEqual([expect.stringContaining('was removed')]);
  });

  test('are found beside a named inventory, and behind a link', async () => {
    const site = { ...CALL, 'live/hosts': 'a\n', 'common/all.yml': 'mode: b\n' };
    const box = upgrade(site, { ...onBothSides(NET, ...CHOICES), 'far/a.yml': 'mode: b\n' });
    fs.symlinkSync('../common', box.path('site/live/group_vars'));
    fs.symlinkSync('../../far', box.path('site/live/host_vars'));
    for (const paths of [[], ['site.yml', 'live/hosts']]) {
      expect(await report(box, paths)).toMatchObject({
        files: ['common/all.yml'],
        unread: [{ file: 'live/host_vars', message: expect.stringContaining('leads out') }],
      });
    }
  });

  test.each([
    ['a computed value', CHOICES, inGroup('mode: "{{ x }}"'), 'is computed'],
    ['a broken file that may set one', CHOICES, inGroup('mode: [b'), ''],
    [
      'broken defaults',
      [CHOICES[0], role('mode: {}', 'a: [\n')],
      CALL,
      'variables were not compared',
    ],
  ] as const)('%s is listed as not read', async (_, [before, after], site, words) => {
    const { listed } = await report(upgrade(site, onBothSides(NET, before, after)));
    expect(listed).toEqual([expect.stringContaining(words)]);
  });
});

describe('the variables of plugins', () => {
  const WIRE = 'plugins/connection/wire.py';

  function wire(names: string, choices = 'a, b') {
    const ini = 'ini: [{section: wire, key: mode}]';
    return { [WIRE]: withOptions(`mode: {choices: [${choices}], vars: [${names}], ${ini}}`) };
  }

  function connecting(variables: string, before: Files, after: Files, more: Files = {}) {
    const site = { ...play('connection: acme.net.wire'), 'host_vars/a.yml': variables, ...more };
    return upgrade(site, onBothSides(NET, before, after));
  }

  const BOTH = wire('name: wire_old, name: wire_mode');

  test.each([
    [
      'wire_old: a',
      wire('name: wire_mode'),
      /^changed .* "wire_old" is ignored now. Use "wire_mode"/,
    ],
    ['wire_old: a\nwire_mode: a', wire('name: wire_mode'), undefined],
    [
      'wire_old: a',
      wire('{name: wire_old, deprecated: {version: 3.0.0}}, name: wire_mode'),
      /^deprecated .* in 3.0.0. Use "wire_mode"/,
    ],
    [
      'wire_mode: b',
      wire('name: wire_old, name: wire_mode', 'a'),
      /^changed .* no longer takes "b"/,
    ],
    ['wire_mode: a', wire('name: wire_old, name: wire_mode', 'a'), undefined],
  ])('%j', async (variables, after, expected) => {
    const findings = await listFindings(connecting(variables, BOTH, after));
    expect(findings).toEqual(expected ? [expect.stringMatching(expected)] : []);
  });

  test.each([
    ['', 1],
    ['wire_mode: a', 0],
  ])('with %j, a new default gives %i findings', async (variables, count) => {
    const [before, after] = ['a', 'b'].map((value) => ({
      [WIRE]: withOptions(`mode: {default: ${value}, vars: [name: wire_mode]}`),
    }));
    expect(await listFindings(connecting(variables, before!, after!))).toHaveLength(count);
  });

  test('a lost choice in ansible.cfg is found under its plugin', async () => {
    const box = connecting('', BOTH, wire('', 'a'), { 'ansible.cfg': '[wire]\nmode = b\n' });
    expect((await report(box)).findings).toMatchObject([
      { level: 'changed', plugin: 'acme.net.wire', file: 'ansible.cfg', line: 2 },
    ]);
  });

  test("one of ansible-core's counts unless another plugin still reads it", async () => {
    const box = upgrade(
      { hosts: 'a ansible_kept=1\nb ansible_lost=1\n' },
      {
        'new/ansible/release.py': "__version__ = '2.19.0'\n",
        'old/ansible/plugins/connection/ssh.py': withOptions(
          'a: {vars: [name: ansible_kept]}\nb: {vars: [name: ansible_lost]}',
        ),
        // Its choices are often only examples.
        'old/ansible/config/base.yml': 'A: {choices: [1, 2], vars: [name: ansible_kept]}\n',
        'new/ansible/config/base.yml': 'A: {choices: [2], vars: [name: ansible_kept]}\n',
      },
    );
    expect(await listFindings(box)).toEqual([
      'changed hosts:2 The variable "ansible_lost" is ignored now.',
    ]);
  });
});
