// Which changes users can notice, and so need a fragment.
import { expect, test } from 'vitest';
import {
  CODE,
  entry,
  FRAGMENT,
  OLD_VLAN,
  problemsIn,
  repository,
  VLAN,
  withoutAudit,
} from '../repositories.js';
import { CONFIG, config, type Files, fragments, galaxy, plugin } from '../support.js';

const RUNTIME = 'meta/runtime.yml';
const LOOKUP = 'plugins/lookup/ports.py';
const VRF = 'plugins/modules/vrf.py';
const PENDING = 'changelogs/fragments/7-keep-tag.yml';

const OPTIONS = `options:
  description:
    description: A note.
    default: no
    choices: [a, b]
    env: [{name: NOTE, version_added: 1.0.0}]
`;
const lookup = (more: string) => plugin('Ports', '1.0.0', more);
const sidecar = (more: string) => `DOCUMENTATION:\n${more.replace(/^(?=.)/gm, '  ')}`;
const shared = (more: string) => `class ModuleDocFragment:\n    DOCUMENTATION = '''\n${more}'''\n`;
const ROUTING = `requires_ansible: '>=2.15'
action_groups:
  net: [vlan]
plugin_routing:
  modules:
    old: {tombstone: {removal_version: 1.0.0, warning_text: Gone.}}
`;
const BASE = {
  [RUNTIME]: ROUTING,
  [LOOKUP]: lookup(`${OPTIONS}extends_documentation_fragment: [acme.net.auth]\n`),
  'plugins/callback/log.py': 'pass\n',
  'plugins/callback/log.yml': sidecar(OPTIONS),
  'plugins/doc_fragments/auth.py': shared(OPTIONS),
  'plugins/doc_fragments/device.py': shared(OPTIONS),
  'plugins/modules/port.py': plugin(
    'Ports',
    '1.0.0',
    `${OPTIONS}extends_documentation_fragment: acme.net.device\n`,
  ),
  [VRF]: `${plugin('VRFs', '1.1.0')}from ..module_utils import routes, api\n`,
  'plugins/action/vrf.py': 'a = 1\n',
  'plugins/module_utils/routes.py': 'a = 1\n',
  'plugins/module_utils/api.py': 'a = 1\n',
  'plugins/modules/bond.py': 'from ..module_utils import api\n',
  'playbooks/drain.yml': '[]\n',
  'roles/web/vars/main.yml': 'b: x\na: 1\n',
  ...FRAGMENT,
  ...fragments({ '6-drain.yml': 'add object.playbook: [{name: drain, description: Drain}]\n' }),
};
const edit = (file: string, old: string | RegExp, now: string) => ({
  [file]: BASE[file].replace(old, now),
});

async function check(change: Files, base: Files = BASE) {
  const { status, stdout, stderr } = await repository(base).write(change).run('check');
  return [status, ...problemsIn(stdout + withoutAudit(stderr))];
}

test.each([
  ['formatted code', { [VLAN]: `# Mine.\n${OLD_VLAN.replace("= ''", '= ""')}\n` }],
  ['the same routing', edit(RUNTIME, "'>=2.15'", '">=2.15" # Oldest.')],
  ["a role's sorted variables", { 'roles/web/vars/main.yml': 'a: 1\nb: "x"\n' }],
  ['a reworded warning', edit(RUNTIME, 'Gone.', 'It is gone.')],
  [
    'a new module in a group',
    {
      ...edit(RUNTIME, '[vlan]', '[lag, vlan]'),
      'plugins/modules/lag.py': plugin('LAGs', '1.1.0'),
    },
  ],
  [
    'an unreleased module',
    { ...edit(VRF, 'pass', 'return'), ...edit('plugins/action/vrf.py', '1', '2') },
  ],
  ['an unreleased module that goes', { [VRF]: null }],
  ['its own helper', edit('plugins/module_utils/routes.py', '1', '2')],
  ['a playbook that waits to be announced', edit('playbooks/drain.yml', '[]', '[{}]')],
  ['code whose entry is amended', { ...CODE, [PENDING]: `bugfixes:\n${entry('keep both tags')}` }],
  [
    'code whose entry gains a link',
    {
      ...edit('plugins/modules/port.py', 'pass', 'return'),
      ...edit(PENDING, '7)', '7, https://github.com/acme/net/pull/8)'),
    },
  ],
  [
    "a lookup's descriptions",
    edit(LOOKUP, /A note.[^]*\[a, b\]/, 'Any note.\n    choices: {b: B, a: A}\n    default: false'),
  ],
  [
    "a module's documented default",
    {
      ...edit('plugins/modules/port.py', 'no\n', 'yes\n'),
      ...edit('plugins/doc_fragments/device.py', 'no\n', 'yes\n'),
    },
  ],
  ['a raised version in galaxy.yml', { 'galaxy.yml': galaxy('1.2.0') }],
])('passes %s', async (_, change) => {
  expect(await check(change)).toEqual([0]);
});

test.each([
  ['a default', edit(LOOKUP, 'no\n', 'yes\n')],
  ['a choice', edit(LOOKUP, '[a, b]', '[a]')],
  ["an option's name", edit(LOOKUP, '  description:\n', '  note:\n')],
  ['a variable', edit(LOOKUP, 'NOTE', 'PORT_NOTE')],
  ['a default in a sidecar', edit('plugins/callback/log.yml', 'no\n', 'yes\n')],
  [
    "a default in a lookup's documentation fragment",
    edit('plugins/doc_fragments/auth.py', 'no\n', 'yes\n'),
  ],
  ['a deprecation', { [VLAN]: plugin('Manage VLANs', '1.0.0', 'deprecated: {why: Old.}\n') }],
  ['a dependency', { 'galaxy.yml': `${galaxy('1.1.0')}dependencies: {acme.base: '*'}\n` }],
  ['an older module in a group', edit(RUNTIME, '[vlan]', '[port, vlan]')],
  ['a newer ansible-core', edit(RUNTIME, '2.15', '2.16')],
  ["a module's interpreter", { [VLAN]: `#!/usr/bin/python3\n${OLD_VLAN}` }],
  ['a helper of released code', edit('plugins/module_utils/api.py', '1', '2')],
  ['code that claims to be unreleased', { [VLAN]: CODE[VLAN].replace('1.0.0', '1.1.0') }],
  [
    "code, and another module's entry",
    { ...edit('plugins/modules/port.py', 'pass', 'return'), ...edit(PENDING, 'tag', 'tags') },
  ],
  [
    'code with a summary alone',
    { ...CODE, ...fragments({ '8-summary.yml': 'release_summary: Fine.\n' }) },
  ],
])('asks for a fragment for %s', async (_, change) => {
  expect(await check(change)).toEqual([3, `${Object.keys(change)[0]} missing-fragment`]);
});

test('a version below the coming one may have shipped from another branch', async () => {
  const base = { ...BASE, 'galaxy.yml': galaxy('1.4.0') };
  expect(await check(edit(VRF, 'pass', 'return'), base)).toEqual([3, `${VRF} missing-fragment`]);
});

test('formatted Python passes in other projects too', async () => {
  const base = { [CONFIG]: config('is_other_project: true\n'), 'app.py': "run('a')\n" };
  expect(await check({ 'app.py': 'run("a")\n' }, base)).toEqual([0]);
});

test('the error names the ways out for a refactoring', async () => {
  const { stdout } = await repository().write(CODE).run('check');
  expect(stdout).toMatch(/"trivial" entry or the Action's skip label/);
});

test.each([
  ['1.2.0', []],
  ['2.0.0', []],
  ['1.11.0', [`${VRF} version-added`]],
  ['2.18.0', [`${VRF} version-added`]],
])('a new module for %s gives the warnings %j', async (version, warnings) => {
  expect(await check({ [VRF]: plugin('VRFs', version) }, {})).toEqual([0, ...warnings]);
});
