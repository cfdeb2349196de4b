import { expect, test } from 'vitest';
import { withOptions } from '../ansible/audit/audited.js';
import { history, tasks } from '../ansible/impact/site.js';
import { inFolder, VLAN } from '../repositories.js';
import { type Files, galaxy, HISTORY, Sandbox } from '../support.js';
import { parseBySchema } from './document-schema.js';

const ROUTING = 'config/ansible_builtin_runtime.yml';
const BASE = 'config/base.yml';

function core(version: string, files: Files = {}) {
  const usual = { 'release.py': `__version__ = '${version}'\n`, [ROUTING]: '{}\n', [BASE]: '{}\n' };
  return inFolder('ansible', { ...usual, ...files });
}

function collection(name: string, version: string, files: Files = {}) {
  const usual = { 'galaxy.yml': galaxy(version), ...history() };
  return inFolder(`ansible_collections/acme/${name}`, { ...usual, ...files });
}

/** A virtual environment, and a plain folder of site packages. */
function environments(before: Files, after: Files, site: Files) {
  return new Sandbox({
    ...inFolder('old/lib/python3.11/site-packages', before),
    ...inFolder('new', after),
    ...inFolder('site', site),
  });
}

function run(box: Sandbox, ...flags: string[]) {
  const env = { PATH: box.path('nowhere'), HOME: box.root, ANSIBLE_COLLECTIONS_PATH: '../shared' };
  return box.runWith(
    { cwd: 'site', env },
    'impact',
    '--from',
    '../old',
    '--to',
    '../new',
    ...flags,
  );
}

async function report(box: Sandbox) {
  const { status, stdout } = await run(box, '--format', 'json');
  const document = parseBySchema('impact', stdout);
  const found = document.findings
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, level, message }) => `${line} ${level}: ${message}`);
  return { status, found, ...document };
}

function filters(names: string, more = '') {
  return `${more}\nclass FilterModule:\n    def filters(self):\n        return {${names}}\n`;
}

test("ansible-core's modules, routing and filters are compared like a collection's", async () => {
  const before = core('2.13.1', {
    'modules/_embed.py': withOptions('free_form: {}'),
    'modules/run.py': withOptions('free_form: {}\nnag: {}'),
    'plugins/action/run.py': '',
    'modules/fetch_old.py': withOptions('name: {}'),
    'modules/touch.py': withOptions('a: {default: x}\nb: {}\nc: {default: 1}'),
    'plugins/filter/core.py': filters("'min': min, 'shout': str"),
  });
  const after = core('2.15.0rc1', {
    [ROUTING]: `plugin_routing:
  action:
    embed: {tombstone: {warning_text: Use include_tasks.}}
    fetch_old: {redirect: ansible.builtin.fetch_new}
`,
    'modules/run.py': withOptions('free_form: {}'),
    'plugins/action/run.py': '',
    'modules/fetch_new.py': withOptions('name: {}'),
    'modules/touch.py': withOptions('a: {}\nb: {default: y}\nc: {default: 2}'),
    'plugins/filter/core.py': filters("'calm': str"),
  });
  const site = tasks(
    'embed: more.yml',
    'ansible.legacy.run: echo a nag=no',
    'run: echo level=nag',
    'fetch_old: {name: a}',
    'touch: {c: 1}',
    'touch: {}',
    'debug: {msg: "{{ a | min }}"}',
    'debug: {msg: "{{ a | shout }}"}',
    'ansible.builtin.never_there: {}',
  );
  const { status, found, core: versions } = await report(environments(before, after, site));
  expect([status, versions]).toEqual([3, { from: '2.13.1', to: '2.15.0rc1', compared: true }]);
  expect(found).toEqual([
    '1 breaks: The module "ansible.builtin.embed" was removed. Use include_tasks.',
    '2 breaks: The option "nag" of "ansible.builtin.run" was removed.',
    expect.stringMatching(/^6 changed: The default of the option "c" .* from 1 to 2/),
    expect.stringMatching(/^8 breaks: The filter plugin "ansible.builtin.shout" is not in/),
  ]);
});

test('ansible.cfg is held against the settings of ansible-core and of its plugins', async () => {
  const ini = (key: string, more = '') => `{section: defaults, key: ${key}${more}}`;
  const pipe = (...keys: string[]) => ({
    'plugins/connection/pipe.py': withOptions(
      keys.map((key) => `${key}: {ini: [${ini(key)}]}`).join('\n'),
    ),
  });
  const before = core('2.13.1', {
    [BASE]: `A: {ini: [${ini('a_old')}, ${ini('a')}]}
B: {ini: [${ini('b_old')}]}
C: {ini: [${ini('moved')}]}
D: {ini: [${ini('d_old')}, ${ini('d')}]}
`,
    ...pipe('width'),
  });
  const after = core('2.14.0', {
    [BASE]: `A: {ini: [${ini('a')}]}
B: {ini: [${ini('b_old', ', deprecated: {version: "2.19"}')}, ${ini('b')}]}
D: {ini: [${ini('d')}]}
`,
    ...pipe('moved'),
  });
  const keys = ['a_old', 'B_old', 'width', 'moved', 'foreign', 'd_old', 'd'];
  const site = {
    'ansible.cfg': `[defaults]\n${keys.map((key) => `${key} = 1\n`).join('')}`,
    'site.yml': '[]\n',
  };
  const box = environments(before, after, site);
  expect((await report(box)).found).toEqual([
    '2 changed: The setting "a_old" in [defaults] is ignored now. Use "a" in [defaults].',
    '3 deprecated: The setting "b_old" in [defaults] is deprecated, and will be removed in 2.19. Use "b" in [defaults].',
    '4 changed: The setting "width" in [defaults] is ignored now.',
  ]);
  expect((await run(box, 'site.yml')).stdout).toContain('ansible.cfg:2');
  box.write({ [`new/ansible/${BASE}`]: 'A: [' });
  expect(await report(box)).toMatchObject({
    found: [],
    unread: [{ file: `../new/ansible/${BASE}` }],
  });
});

test("the entries of ansible-core's changelog count", async () => {
  const files = { 'modules/run.py': withOptions('quiet: {}') };
  const changes = { breaking_changes: ['run - ``quiet`` hides errors too.', 'Facts are text.'] };
  const changelog = JSON.stringify({
    ancestor: '2.13.1',
    releases: { '2.14.0b1': { changes }, '2.14.0': {} },
  });
  const after = core('2.14.0', { ...files, [HISTORY]: changelog });
  expect(
    await report(environments(core('2.13.1', files), after, tasks('run: {quiet: true}'))),
  ).toMatchObject({
    found: [expect.stringMatching(/^1 changed: .*hides errors too/)],
    uncertain_entries: [{ collection: 'ansible.builtin', text: 'Facts are text.' }],
    gaps: [],
  });
});

test('the summary is an all-clear only where nothing was left unseen', async () => {
  const fading = { 'modules/old.py': withOptions('a: {}', 'deprecated: {why: Age}\n') };
  const box = environments(core('2.13.1', fading), core('2.13.1', fading), tasks('old: {}'));
  const same = (await run(box)).stdout;
  expect(same).toContain('**Nothing was found that makes a run fail.**');
  expect(same).toContain('something deprecated: 0.');
  const later = (await run(box.write(inFolder('new', core('2.15.2'))))).stdout;
  expect(later).toContain('**Read the porting guide of ansible-core** for 2.14 and 2.15.');
  const alone = (
    await run(box.write({ 'new/ansible': null, ...inFolder('new', collection('net', '2.0.0')) }))
  ).stdout;
  expect(alone).toContain('**ansible-core was not compared.**');
  expect(later + alone).not.toContain('Nothing was found');
});

test('a plugin whose collection the new side lacks breaks, unless the old side lacked it too', async () => {
  const route = (routes: string) => ({
    'meta/runtime.yml': `plugin_routing: {modules: {${routes}}}\n`,
  });
  const away = 'away: {redirect: acme.far.away}';
  const vlan = { [VLAN]: withOptions('id: {}') };
  const before = {
    ...collection('gone', '1.0.0', { ...vlan, ...route('port: {redirect: acme.net.vlan}') }),
    ...collection('net', '1.0.0', { ...vlan, 'plugins/modules/lan.py': '', ...route(away) }),
    ...collection('kept', '1.0.0', vlan),
  };
  const after = collection('net', '2.0.0', {
    ...vlan,
    ...route(`${away}, lan: {redirect: acme.far.lan}`),
  });
  const names = ['gone.vlan', 'gone.port', 'net.lan', 'net.away', 'far.lan', 'kept.vlan'];
  const box = environments(before, after, tasks(...names.map((name) => `acme.${name}: {}`)));
  // ansible-galaxy installed this one for both environments.
  box.write(inFolder('shared', collection('kept', '1.0.0', vlan)));
  expect((await report(box)).found).toEqual([
    '1 breaks: The module "acme.gone.vlan" is part of acme.gone, which is not among the new versions. Install acme.gone.',
    '2 breaks: The module "acme.gone.port" is part of acme.gone, which is not among the new versions. Use "acme.net.vlan".',
    '3 breaks: The module "acme.net.lan" has moved to "acme.far.lan" in acme.far, which is not among the new versions. Install acme.far.',
  ]);
});

test('what cannot be read or checked of a collection in use is named', async () => {
  const role = {
    'roles/web/tasks/main.yml': '[]\n',
    'roles/web/roles/inner/tasks/main.yml': '[]\n',
  };
  const after = collection('net', '2.0.0', {
    ...role,
    'roles/web/meta/argument_specs.yml': 'argument_specs: {main: {options: {a: {}}}}\n',
    [VLAN]: withOptions('id: ['),
    'meta/runtime.yml': Buffer.from(
      'plugin_routing: {modules: {trunk: {tombstone: {}}}} # Ren\xe9\n',
      'latin1',
    ),
  });
  const site = tasks(
    'acme.net.trunk: {}',
    'acme.net.vlan: {}',
    'include_role: {name: acme.net.web}',
  );
  const { status, unread, notices } = await report(
    environments(collection('net', '1.0.0', role), after, site),
  );
  expect([status, unread.map(({ file }) => file.split('/').at(-1))]).toEqual([
    3,
    ['runtime.yml', 'vlan.py'],
  ]);
  expect(notices.at(-1)?.message).toContain('acme.net.web has argument specs now');
});

test('the report is about what is in use, and folds the places of one cause', async () => {
  const far = history({ breaking_changes: ['Zebras are gone.'] });
  const before = {
    ...collection('net', '1.0.0', { [VLAN]: withOptions('a: {}\nb: {default: 1}') }),
    ...collection('far', '1.0.0'),
  };
  const after = {
    ...collection('net', '2.0.0', {
      [VLAN]: withOptions('a: {}\nb: {default: 2}'),
      ...history({ breaking_changes: ['vlan - ``a`` is case-sensitive.'] }),
    }),
    ...collection('far', '2.0.0', far),
  };
  const site = {
    ...tasks(...Array<string>(4).fill('acme.net.vlan: {a: x, b: 1}')),
    'tasks/##[error]x.yml': '- acme.net.vlan: {}\n',
  };
  const { stdout, stderr } = await run(environments(before, after, site));
  expect(stdout).toMatch(/The default of[^]*case-sensitive.\n\n<details><summary>4 places</);
  expect(stdout).toContain('1 changed collection that nothing uses');
  expect(stdout).toContain('##\\[error]x.yml:1');
  expect(stdout + stderr).not.toMatch(/Zebra|acme\.far|##\[/);
});

test.each([
  [
    '- name: acme.web\n  version: 1.0.0\n',
    5,
    /lists roles, and lacks .* give the Python environment/,
  ],
  ['roles:\n  - acme.web\n', 5, /lists roles, and lacks/],
  ['roles: [acme.web]\ncollections: ["acme.net:1.0.0"]\n', 0, /also lists roles/],
  [
    'collections: [{name: acme.net, version: ">=1"}]\n',
    0,
    /lacks the exact version of acme.net.* the Python environment/,
  ],
])('the old pins %j are told what they lack', async (pins, status, message) => {
  const site = { ...tasks('acme.net.vlan: {}'), 'pins.yml': pins };
  const box = environments({}, collection('net', '2.0.0', { [VLAN]: withOptions('a: {}') }), site);
  expect(await run(box, '--from', 'pins.yml')).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ["'trim': str", 'FAMILY = "ipv4"', 3],
  ["'trim': str, FAMILY: str", 'FAMILY = "ipv4"', 0],
  ["'trim': str, **{name: str for name in ['ipv4']}", '', 0],
])(
  'a filter that the table {%s} lacks, beside %j, gives exit code %i',
  async (names, more, status) => {
    const offering = (version: string, text: string) =>
      collection('net', version, { 'plugins/filter/all.py': text });
    const site = tasks('debug: {msg: "{{ a | acme.net.ipv4 }}"}');
    const box = environments(
      offering('1.0.0', filters("'ipv4': str")),
      offering('2.0.0', filters(names, more)),
      site,
    );
    const outcome = await run(box);
    expect([outcome.status, outcome.stdout.includes('may be gone')]).toEqual([
      status,
      status === 0,
    ]);
  },
);

test('a role inside a role is there', async () => {
  const role = { 'roles/web/roles/inner/tasks/main.yml': '[]\n' };
  const site = tasks(
    ...['inner', 'lost'].map((name) => `include_role: {name: acme.net.web.roles.${name}}`),
  );
  const box = environments(
    collection('net', '1.0.0', role),
    collection('net', '2.0.0', role),
    site,
  );
  expect((await report(box)).found).toEqual([expect.stringMatching(/^2 breaks/)]);
});

test('a short name that ansible-core now hands to a missing collection breaks', async () => {
  const side = (version: string, target: string) => ({
    ...core(version, { [ROUTING]: `plugin_routing: {modules: {vlan: {redirect: ${target}}}}\n` }),
    ...collection('net', '1.0.0', { [VLAN]: withOptions('id: {}') }),
  });
  const box = environments(
    side('2.13.1', 'acme.net.vlan'),
    side('2.14.0', 'acme.far.vlan'),
    tasks('vlan: {}'),
  );
  expect((await report(box)).found).toEqual([
    expect.stringMatching(/^1 breaks: .* moved to "acme.far.vlan"/),
  ]);
});
