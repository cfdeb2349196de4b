import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plugin } from '../../support.js';
import { VLAN } from '../../repositories.js';
import { audit, listChanges, sharedOptions, upgraded, vlan, withOptions } from './audited.js';

/** The old options, the new ones, and the changes. Each row is a module of its own. */
const OPTIONS: [string, string, ...string[]][] = [
  ['a: {}\nb: {}', 'a: {}', 'option-removed b !'],
  ['a: {}', 'a: {}\nb: {}', 'option-added b'],
  ['a: {}', 'a: {}\nb: {required: true}', 'required-option-added b !', 'option-added b'],
  ['a: {}', 'b: {aliases: [a]}'],
  ['a: {default: 1}', 'b: {aliases: [a], default: 2}', 'default-changed a !'],
  ['a: {aliases: [b]}', 'a: {}\nb: {}'],
  ['a: {aliases: [b]}', 'b: {}', 'option-removed a !'],
  ['a: {aliases: [b, c]}', 'a: {aliases: c}', 'alias-removed a !'],
  ['a: {required: no}', 'a: {required: yes}', 'option-required a !'],
  ['a: {required: true}', 'a: {default: x}', 'default-added a'],
  ['a: {default: no}', 'a: {default: false}'],
  ["a: {type: bool, default: 'no'}", "a: {type: bool, default: 'false'}"],
  ["a: {default: '5'}", 'a: {default: 5}'],
  ["a: {default: '0644'}", 'a: {default: 0644}'],
  ["a: {default: '1.10'}", "a: {default: '1.1'}", 'default-changed a !'],
  ['a: {default: [a]}', 'a: {default: a}'],
  ["a: {default: 'a,b'}", 'a: {default: [a, b]}'],
  ['a: {default: [a, b]}', 'a: {default: [b, a]}', 'default-changed a !'],
  ['a: {default: {x: 1, y: 2}}', "a: {default: {y: 2, x: '1'}}"],
  ['a: {default: null}', 'a: {}'],
  ['a: {type: bool}', 'a: {type: bool, default: false}', 'default-added a'],
  ['a: {}', 'a: {default: x}', 'default-added a !'],
  ['a: {default: x}', 'a: {}', 'default-removed a !'],
  ['a: {choices: [x, y]}', 'a: {choices: {x: One.}}', 'choice-removed a !'],
  ["a: {choices: ['1', 'yes']}", 'a: {choices: [yes, 1, more]}'],
  ['a: {choices: [x]}', 'a: {}'],
  ['a: {}', 'a: {choices: [x]}', 'choices-limited a !'],
  ['a: {type: str}', 'a: {type: int}', 'type-changed a !'],
  ['a: {type: str}', 'a: {type: list, elements: str}', 'type-changed a'],
  ['a: {type: list, elements: str}', 'a: {type: list, elements: dict}', 'type-changed a !'],
  ['a: {type: string}', 'a: {type: str}'],
  ['a: {}', 'a: {type: int}'],
  ['a: {}', 'a: {deprecated: {version: 2.0.0}}', 'option-deprecated a'],
  ['a: {suboptions: {b: {}, c: {}}}', 'a: {suboptions: {b: {}}}', 'option-removed a.c !'],
  ['a: {suboptions: {b: {}}}\nc: {}', 'c: {}', 'option-removed a !'],
  ['a: {type: dict}', 'a: {type: dict, suboptions: {b: {required: true}}}'],
  ['_terms: {}', '_raw: {required: true}', 'option-removed _terms', 'option-added _raw'],
  [
    'constructor: {type: constructor}',
    'constructor: {type: toString}',
    'type-changed constructor !',
  ],
];

test('what changes in options, and what only looks so', async () => {
  const side = (at: number) =>
    Object.fromEntries(
      OPTIONS.map((row, index) => [`plugins/modules/m${100 + index}.py`, withOptions(row[at]!)]),
    );
  const expected = OPTIONS.flatMap(([, , ...changes], index) =>
    changes.map((change) => change.replace(' ', ` m${100 + index} `)),
  );
  expect(await listChanges(upgraded(side(0), side(1)))).toEqual(expected);
});

test('a change has its values, and the line of its key, also behind escapes and CRLF', async () => {
  const source = (value: string) =>
    `"""A \\t docstring."""\r\nDOCUMENTATION = (\r\n  "options:\\n  mtu:\\n"\r\n  "    default: ${value}\\n"\r\n)\r\n`;
  const { changes } = await audit(upgraded({ [VLAN]: source('1500') }, { [VLAN]: source('9000') }));
  expect(changes).toEqual([
    {
      kind: 'default-changed',
      type: 'module',
      name: 'vlan',
      option: 'mtu',
      breaking: true,
      announced: false,
      old: 1500,
      new: 9000,
      message: 'the default of the option "mtu" changed from 1500 to 9000',
      file: VLAN,
      line: 4,
    },
  ]);
});

const AUTH = 'plugins/doc_fragments/auth.py';
const extending = (names: string, options = 'id: {}') =>
  withOptions(options, `extends_documentation_fragment: [${names}]\n`);

test("a fragment's change reaches the plugins that extend that part, unless their own key wins", async () => {
  const shared = (port: number) =>
    sharedOptions({ DOCUMENTATION: 'user: {}', OTHER: `port: {default: ${port}, type: int}` });
  const box = upgraded(
    {
      [AUTH]: shared(22),
      'plugins/modules/plain.py': extending('acme.net.auth'),
      'plugins/modules/other.py': extending('acme.net.auth.other'),
      'plugins/modules/own.py': extending('acme.net.auth.other', 'port: {default: 23}'),
      'plugins/lookup/more.py': extending('acme.net.auth.other', 'port: {aliases: [p]}'),
    },
    { [AUTH]: shared(2222) },
  );
  expect(await listChanges(box)).toEqual([
    'default-changed more port !',
    'default-changed other port !',
  ]);
  expect(
    (await audit(box)).problems.filter(({ rule }) => rule === 'unannounced-break'),
  ).toMatchObject([
    {
      file: AUTH,
      line: 9,
      message: expect.stringMatching(/^more lookup plugin and other module: /),
    },
  ]);
});

test('an option that moves into a fragment has not changed', async () => {
  const box = upgraded(
    { [VLAN]: withOptions('id: {}\nuser: {default: admin}') },
    {
      [VLAN]: extending('acme.net.auth'),
      [AUTH]: sharedOptions({ DOCUMENTATION: 'user: {default: admin}' }),
    },
  );
  expect(await listChanges(box)).toEqual([]);
});

test.each([
  ['computed documentation', 'DOCUMENTATION = BASE + "x"\n', /not a complete string literal/],
  [
    'documentation that is added to',
    `${withOptions('id: {}')}DOCUMENTATION += MORE\n`,
    /not a complete/,
  ],
  ['broken YAML', withOptions('id: [}'), /in DOCUMENTATION/],
  ['options that are no mapping', withOptions('- id'), /this must be a mapping/],
  ['no documentation', 'pass\n', /no documentation/],
  [
    "another collection's fragment",
    extending('other.tools.auth'),
    /gained, lost or changed other.tools.auth/,
  ],
  [
    'a fragment that is missing',
    extending('acme.net.nothing'),
    /gained, lost or changed acme.net.nothing/,
  ],
])('%s is not compared, on either side', async (_, source, reason) => {
  const known = withOptions('id: {}\nuser: {description: Who.}');
  for (const [before, after] of [
    [known, source],
    [source, known],
  ]) {
    const { changes, not_compared } = await audit(
      upgraded({ [VLAN]: before! }, { [VLAN]: after! }),
    );
    expect(changes).toEqual([]);
    expect(not_compared).toMatchObject([{ name: 'vlan', message: expect.stringMatching(reason) }]);
  }
});

test("another collection's fragment that stays hides only the options that adjust it", async () => {
  const box = upgraded(
    { [VLAN]: extending('files', 'id: {}\nuser: {description: Who.}\nmode: {default: "0600"}') },
    { [VLAN]: extending('ansible.builtin.files') },
  );
  expect(await listChanges(box)).toEqual(['option-removed vlan user !']);
});

test('a plugin that moves to another folder, or behind a link, has not changed', async () => {
  const source = withOptions('id: {}');
  const box = upgraded(
    { 'plugins/modules/old/trunk.py': source, 'plugins/lookup/ports.py': source, [VLAN]: source },
    {
      'plugins/modules/old': null,
      'plugins/modules/trunk.py': source,
      'plugins/lookup/ports.py': null,
      'plugins/lookup/net/ports.py': source,
      [VLAN]: null,
      'plugins/modules/net/vlan.py': source,
    },
  );
  fs.symlinkSync('net/vlan.py', box.path(VLAN));
  expect(await listChanges(box)).toEqual([]);
});

test('plugins that come, go and are deprecated', async () => {
  const routing = `plugin_routing:
  modules:
    renamed: {redirect: acme.net.vlan}
    moved: {redirect: other.tools.moved}
    fading: {deprecation: {removal_version: 3.0.0}}
    buried: {tombstone: {removal_version: 1.1.0}}
`;
  const names = ['renamed', 'moved', 'fading', 'buried', 'gone'];
  const box = upgraded(
    {
      ...Object.fromEntries(
        names.map((name) => [`plugins/modules/${name}.py`, withOptions('id: {}')]),
      ),
      'plugins/modules/windows.ps1': '#!powershell\n',
      'plugins/lookup/helper.py': 'def helps(): pass\n',
      'playbooks/setup.yml': '- hosts: all\n',
      'meta/runtime.yml': `requires_ansible: '>=2.14'\nplugin_routing: {modules: {former: {redirect: acme.net.vlan}}}\n`,
    },
    {
      ...Object.fromEntries(
        ['renamed', 'moved', 'gone'].map((name) => [`plugins/modules/${name}.py`, null]),
      ),
      'plugins/modules/windows.ps1': null,
      'plugins/lookup/helper.py': null,
      'playbooks/setup.yml': null,
      'plugins/modules/fresh.py': plugin('New', '1.1.0'),
      [VLAN]: plugin('Manage VLANs', '1.0.0', 'deprecated: {removed_in: 2.0.0}\n'),
      'meta/runtime.yml': `requires_ansible: '>=2.16'\n${routing}`,
    },
  );
  expect(await listChanges(box)).toEqual([
    'requires-ansible-raised acme.net !',
    'plugin-removed buried !',
    'plugin-deprecated fading',
    'redirect-removed former !',
    'plugin-added fresh',
    'plugin-removed gone !',
    'plugin-removed moved !',
    'plugin-removed renamed',
    'plugin-removed setup !',
    'plugin-deprecated vlan',
    'plugin-removed windows !',
  ]);
});

test('filters are named by their code, and documented by sidecars', async () => {
  const code = (names: string) =>
    `class FilterModule:\n    def filters(self):\n        return ${names}\n`;
  const sidecar = (options: string) => `DOCUMENTATION:\n  options: {${options}}\n`;
  const before = {
    'plugins/filter/all.py': code("{'to_cidr': a, 'to_mask': b, 'hidden': c}"),
    'plugins/filter/to_cidr.yml': sidecar('strict: {}, version: {}'),
    'plugins/filter/to_mask.yml': sidecar(''),
  };
  const box = upgraded(before, {
    'plugins/filter/all.py': code("{'to_cidr': a}"),
    'plugins/filter/to_cidr.yml': sidecar('strict: {}'),
  });
  expect(await listChanges(box)).toEqual([
    'plugin-removed hidden !',
    'option-removed to_cidr version !',
    'plugin-removed to_mask !',
  ]);
  const computed = await audit(
    upgraded(before, { 'plugins/filter/all.py': code('collect(globals())') }),
  );
  expect([computed.changes, computed.not_compared]).toMatchObject([[], [{ name: 'hidden' }]]);
});

test("a role's argument specs, by entry point", async () => {
  const SPECS = 'roles/web/meta/argument_specs.yml';
  const box = upgraded(
    {
      [SPECS]:
        'argument_specs:\n  main: {options: {tls: {options: {key: {}, cert: {}}}}}\n  stop: {options: {wait: {}}}\n  purge: {}\n  check: {}\n',
      'roles/web/tasks/check.yml': '[]\n',
      'roles/db/tasks/main.yml': '[]\n',
    },
    {
      [SPECS]: null,
      'roles/web/meta/main.yml':
        'argument_specs:\n  main: {options: {tls: {options: {key: {}}}}}\n  stop: {options: {wait: {required: true}}}\n',
      'roles/db': null,
    },
  );
  expect((await audit(box)).changes).toMatchObject([
    { kind: 'plugin-removed', type: 'role', name: 'db' },
    { kind: 'option-removed', name: 'web', option: 'tls.cert' },
    { kind: 'entry-point-removed', entry_point: 'purge' },
    { kind: 'option-required', entry_point: 'stop', option: 'wait' },
  ]);
});

test('a routing that cannot be read is named, and stops nothing', async () => {
  const { changes, not_compared } = await audit(
    vlan('a: {}\nb: {}', 'a: {}', { 'meta/runtime.yml': 'a: [' }),
  );
  expect(changes).toMatchObject([{ kind: 'option-removed' }]);
  expect(not_compared).toMatchObject([{ type: 'collection', file: 'meta/runtime.yml' }]);
});
