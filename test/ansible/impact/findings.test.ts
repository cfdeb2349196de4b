import { expect, test } from 'vitest';
import { inFolder, VLAN } from '../../repositories.js';
import { plugin } from '../../support.js';
import { withOptions } from '../audit/audited.js';
import { history, impact, listFindings, tasks, upgrading } from './site.js';

const PINS = ['--from', '../old.yml'];
const PLAIN = withOptions('id: {}');
const modules = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`plugins/modules/${name}.py`, PLAIN]));

test('what becomes of a plugin as a whole', async () => {
  const routing = `plugin_routing:
  modules:
    ancient: {tombstone: {removal_version: 0.5.0, warning_text: Use C(vlan).}}
    renamed: {redirect: acme.net.vlan}
    fading: {redirect: acme.net.vlan, deprecation: {removal_version: 3.0.0}}
    moved: {redirect: other.tools.moved}
    moved_and_gone: {redirect: other.tools.gone}
    loop: {redirect: acme.net.loop}
`;
  const names = [
    'ancient',
    'gone',
    'renamed',
    'fading',
    'old',
    'moved',
    'moved_and_gone',
    'binary',
    'acting',
    'vlan',
    'loop',
  ];
  const box = upgrading(
    modules(...names.slice(1)),
    {
      ...modules('vlan', 'loop'),
      'plugins/modules/old.py': plugin(
        'Old',
        '1.0.0',
        'deprecated: {removed_at_date: 2030-01-01, alternative: Use M(acme.net.vlan).}\n',
      ),
      'plugins/modules/binary': '\0',
      'plugins/action/acting.py': 'pass\n',
      'meta/runtime.yml': routing,
    },
    tasks(...names.map((name) => `acme.net.${name}: {}`)),
  );
  box.write(
    inFolder('new/ansible_collections/other/tools', {
      'galaxy.yml': 'namespace: other\nname: tools\nversion: 1.0.0\n',
      ...modules('moved'),
    }),
  );
  const { status, findings } = await impact(box);
  expect(status).toBe(3);
  expect(findings.map(({ line, level, message }) => `${line} ${level}: ${message}`)).toEqual([
    '1 breaks: The module "acme.net.ancient" was removed in 0.5.0. Use "vlan".',
    '2 breaks: The module "acme.net.gone" is not in acme.net 2.0.0, which has no redirect for it either.',
    '7 breaks: The module "other.tools.gone" is not in other.tools 1.0.0, which has no redirect for it either.',
    '4 deprecated: The module "acme.net.fading" is deprecated, and will be removed in 3.0.0. Use "acme.net.vlan".',
    '5 deprecated: The module "acme.net.old" is deprecated, and will be removed after 2030-01-01. Use "acme.net.vlan".',
    '6 changed: The module "acme.net.moved" has moved to "other.tools.moved", so other.tools must be installed.',
  ]);
});

const BEFORE = `id: {aliases: [number, vid]}
mtu: {}
name: {}
mode: {choices: [access, trunk, hybrid]}
speed: {default: 100}
ports: {type: list, suboptions: {slot: {}, lane: {}}}
tag: {}
note: {}`;
const AFTER = `id: {aliases: [number]}
name: {required: true, aliases: [title]}
mode: {choices: [access, trunk]}
speed: {default: 1000}
ports: {type: list, suboptions: {slot: {}}}
tag: {deprecated: {version: 3.0.0, alternatives: Use O(name).}}
note: {description: This option is deprecated and will be removed in 3.0.0.}`;
const SET = 'name: a, speed: 1';

/** The options of a task, and the findings on it. */
const OPTIONS = [
  [`{${SET}, number: 1, mode: trunk, ports: [{slot: 1}]}`],
  ['title=a speed=1'],
  [`{${SET}, mtu: 1}`, 'breaks'],
  [`name=a speed=1 mtu=1`, 'breaks'],
  [`{${SET}, mtu: "{{ size }}"}`, 'breaks'],
  [`{${SET}, mtu: "{{ size | default(omit) }}"}`, 'changed'],
  [`{${SET}, vid: 1}`, 'breaks'],
  [`{${SET}, never_there: 1}`],
  [`{${SET}, mode: hybrid}`, 'breaks'],
  [`{${SET}, mode: "{{ mode }}"}`],
  [`{${SET}, mode: never_valid}`],
  [`{${SET}, ports: [{slot: 1}, {lane: 2}]}`, 'breaks'],
  ['{speed: 1}', 'breaks'],
  ['"speed=1 {{ more }}"', 'changed'],
  ['{name: a}', 'changed'],
  [`{${SET}, tag: 1}`, 'deprecated'],
  [`{${SET}, note: 1}`, 'deprecated'],
];

test('what becomes of the options that a task sets, and of those that it leaves out', async () => {
  const site = tasks(...OPTIONS.map(([options]) => `acme.net.vlan: ${options}`));
  const box = upgrading({ [VLAN]: withOptions(BEFORE) }, { [VLAN]: withOptions(AFTER) }, site);
  expect(await listFindings(box)).toEqual(
    OPTIONS.flatMap(([, level], index) => (level ? `${index + 1} ${level}` : [])),
  );
});

test("a finding stands on its option's line, and names the alias that stays", async () => {
  const site = {
    'site.yml':
      '- hosts: all\n  tasks:\n    - name: Tag\n      acme.net.vlan:\n        name: a\n        vid: 7\n',
  };
  const box = upgrading({ [VLAN]: withOptions(BEFORE) }, { [VLAN]: withOptions(AFTER) }, site);
  expect((await impact(box)).findings).toEqual(
    [
      ['breaks', 6, 'The alias "vid" of "acme.net.vlan" was removed. Use "id".'],
      [
        'changed',
        3,
        'The default of the option "speed" of "acme.net.vlan" changed from 100 to 1000, and it is not set here.',
      ],
    ].map(([level, line, message]) => ({
      level,
      doubts: 0,
      type: 'module',
      plugin: 'acme.net.vlan',
      file: 'site.yml',
      line,
      message,
    })),
  );
});

test('without the old files, it takes an entry to be sure', async () => {
  const site = tasks(
    ...[`{${SET}, mtu: 1}`, `{${SET}, mode: hybrid}`, '{name: a}', '{speed: 1}'].map(
      (options) => `acme.net.vlan: ${options}`,
    ),
  );
  const told = history({
    removed_features: ['vlan - remove ``mtu``.', 'vlan - the choice ``hybrid`` is gone.'],
    breaking_changes: ['vlan - the default of ``speed`` is 1000 now.', 'vlan - require ``name``.'],
  });
  expect(await listFindings(upgrading({}, { [VLAN]: withOptions(AFTER) }, site), ...PINS)).toEqual([
    '1 changed',
    '2 changed',
    '4 changed',
  ]);
  const { findings, notices } = await impact(
    upgrading({}, { [VLAN]: withOptions(AFTER), ...told }, site),
    ...PINS,
  );
  expect(findings.filter(({ level }) => level === 'breaks').map(({ line }) => line)).toEqual([
    1, 2, 4,
  ]);
  expect(findings).toContainEqual(
    expect.objectContaining({
      line: 3,
      message: expect.stringContaining('"speed" is not set here'),
    }),
  );
  expect(notices).toMatchObject([
    { collection: 'acme.net', message: expect.stringContaining('old files are not available') },
  ]);
});

test.each([
  [
    'a fragment of another collection may have it',
    { [VLAN]: withOptions('id: {}', 'extends_documentation_fragment: other.tools.more\n') },
    [],
  ],
  ['its documentation is computed', { [VLAN]: 'DOCUMENTATION = make()\n' }, []],
  [
    'an action plugin may take it',
    { [VLAN]: PLAIN, 'plugins/action/vlan.py': 'pass\n' },
    ['1 changed'],
  ],
])('an option that is gone does not break where %s', async (_, after, findings) => {
  const box = upgrading(
    { [VLAN]: withOptions('id: {}\nmtu: {}') },
    after,
    tasks('acme.net.vlan: {mtu: 1}'),
  );
  expect(await listFindings(box)).toEqual(findings);
});

test('a required option may come from the environment, or from the defaults of its own group', async () => {
  const required = (description: string) =>
    withOptions(`id: {}\ntoken: {required: true, description: ${description}}`);
  const box = upgrading(
    modules('vlan', 'trunk', 'port'),
    {
      [VLAN]: required('Or E(TOKEN).'),
      'plugins/modules/trunk.py': required('Secret.'),
      'plugins/modules/port.py': required('Secret.'),
      'meta/runtime.yml': 'action_groups:\n  switch: [trunk]\n',
    },
    {
      ...tasks('acme.net.vlan: {}', 'acme.net.trunk: {}', 'acme.net.port: {}'),
      'site.yml': '- hosts: all\n  module_defaults:\n    group/acme.net.switch: {token: x}\n',
    },
  );
  expect(await listFindings(box)).toEqual(['1 changed', '2 changed', '3 breaks']);
});

test('an imported module util that is gone breaks, unless the code catches that', async () => {
  const from = 'from ansible_collections.acme.net.plugins.module_utils';
  const box = upgrading(
    { 'plugins/module_utils/api.py': '', 'plugins/module_utils/kept/auth.py': '' },
    { 'plugins/module_utils/kept/auth.py': '' },
    {
      'library/own.py': `${from}.api import Client\n${from}.kept.auth import login\n${from}.kept import auth\ntry:\n    ${from} import api\nexcept ImportError:\n    pass\n`,
    },
  );
  expect((await impact(box)).uses.map(({ plugin }) => plugin)).toEqual([
    'acme.net.api',
    'acme.net.kept.auth',
    'acme.net.kept.auth',
    'acme.net.api',
  ]);
  expect(await listFindings(box)).toEqual(['1 breaks', '5 changed']);
});

test('entries are those in use, those of unknown reach, and those left out', async () => {
  const concerning = [
    'vlan - one.',
    'port, vlan - two.',
    'vl* modules - three.',
    'lookup plugins - four.',
    'api module utils - five.',
    'ports lookup plugin - six.',
  ];
  const uncertain = [
    'No scope.',
    'acme.net - whole.',
    'all modules - whole.',
    'frobnicate - unknown.',
    'port, frobnicate - half.',
  ];
  const leftOut = [
    'port - unused.',
    'vlan lookup plugin - namesake.',
    'callback plugins - unused.',
    'buried - routed.',
    'spare module utils - unused.',
  ];
  const box = upgrading(
    {},
    {
      ...modules('port'),
      [VLAN]: `${PLAIN}from ansible_collections.acme.net.plugins.module_utils.api import Client\n`,
      'plugins/lookup/ports.py': PLAIN,
      'plugins/module_utils/api.py': '',
      'plugins/module_utils/spare.py': '',
      'meta/runtime.yml': 'plugin_routing: {modules: {buried: {tombstone: {}}}}\n',
      ...history({
        breaking_changes: [...concerning, ...uncertain, ...leftOut],
        bugfixes: ['vlan - no porting entry.'],
      }),
    },
    tasks(`acme.net.vlan: {id: "{{ lookup('acme.net.ports') }}"}`),
  );
  const report = await impact(box, ...PINS);
  const texts = (entries) => entries.map(({ text }) => text).sort();
  expect([texts(report.entries), texts(report.uncertain_entries), report.left_out]).toEqual([
    concerning.sort(),
    uncertain.sort(),
    leftOut.length,
  ]);
  expect(report.entries).toContainEqual({
    collection: 'acme.net',
    section: 'breaking_changes',
    text: 'vlan - one.',
    version: '2.0.0',
    plugins: ['acme.net.vlan'],
  });
});

test('an entry that names an option which is set; a plain word is no name', async () => {
  const source = { [VLAN]: withOptions('id: {}\nname: {}') };
  const told = history({
    breaking_changes: [
      'vlan - ``id`` counts from 0 now, and the name is kept (https://example.com/1).',
    ],
  });
  const box = upgrading(
    source,
    { ...source, ...told },
    tasks('acme.net.vlan: {name: a}', 'acme.net.vlan: {id: 1}'),
  );
  expect((await impact(box)).findings).toMatchObject([
    {
      level: 'changed',
      line: 2,
      message:
        'The option "id" is set here, and acme.net 2.0.0 says: "id" counts from 0 now, and the name is kept.',
    },
  ]);
});
