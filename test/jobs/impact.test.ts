import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runAction } from '../action/runner.js';
import { withOptions } from '../ansible/audit/audited.js';
import {
  CORE,
  history,
  impact,
  listFindings,
  NEW,
  runImpact,
  tasks,
  upgrading,
} from '../ansible/impact/site.js';
import { inFolder, onBranch, VLAN } from '../repositories.js';
import { galaxy, HISTORY, Sandbox } from '../support.js';

const routed = (route: string) => ({
  [VLAN]: withOptions('id: {}'),
  'meta/runtime.yml': `plugin_routing:\n  modules:\n    trunk: {${route}}\n`,
});
const BURIED = routed('tombstone: {removal_version: 2.0.0}');
const TRUNK = tasks('acme.net.trunk: {}');

test('exit code 3 if something breaks, and with --strict for a deprecation', async () => {
  const fading = upgrading({}, routed('redirect: acme.net.vlan, deprecation: {}'), TRUNK);
  expect([(await runImpact(fading)).status, (await runImpact(fading, '--strict')).status]).toEqual([
    0, 3,
  ]);
  const moved = upgrading({}, routed('redirect: other.tools.trunk'), TRUNK);
  expect([await listFindings(moved), (await runImpact(moved, '--strict')).status]).toEqual([
    ['1 changed'],
    0,
  ]);
});

test("every format, in which users' text stays text", async () => {
  const advice = '<script>alert(1)</script> *now* `x';
  const box = upgrading({}, routed(`tombstone: {warning_text: "${advice}"}`), {
    'tasks/<b>*a*.yml': '- acme.net.trunk: {}\n',
  });
  const print = async (format: string) => {
    const { status, stdout } = await runImpact(box, '--format', format);
    expect(status).toBe(3);
    return stdout;
  };
  expect(await print('md')).toContain('**A run fails in 1 place.**');
  expect(await print('rst')).toContain(
    'The module ``acme.net.trunk`` was removed. <script>alert(1)</script> \\*now* \\`x.',
  );
  expect(await print('github')).toMatch(
    /^::error file=tasks\/<b>\*a\*.yml,line=1,.*\[impact-breaks\]\n$/,
  );
  expect(JSON.parse(await print('sarif')).runs[0].results).toMatchObject([
    { ruleId: 'impact-breaks', level: 'error' },
  ]);
  await runImpact(box, '--output', 'impact.html');
  const page = box.read('site/impact.html');
  expect(page).toContain('<section class="breaks">');
  expect(page).toContain('tasks/&lt;b&gt;*a*.yml:1');
  expect(page).not.toMatch(/<script|<b>|<em>/);
});

test('a clone gives its older history and its old options through tags', async () => {
  const clone = new Sandbox({
    'galaxy.yml': galaxy('1.0.0'),
    [VLAN]: withOptions('id: {}\nmtu: {}'),
  }).commit();
  clone.tag('1.0.0');
  clone.write({
    'galaxy.yml': galaxy('2.0.0'),
    [VLAN]: withOptions('id: {}'),
    ...history({ breaking_changes: ['vlan - older.'] }),
  });
  clone.commit().tag('2.0.0');
  clone
    .write({
      'galaxy.yml': galaxy('3.0.0'),
      [VLAN]: null,
      [HISTORY]: 'ancestor: 2.0.0\nreleases: {3.0.0: {}}\n',
    })
    .commit();
  const box = upgrading({}, {}, tasks('{name: Tag, acme.net.vlan: {mtu: 1}}')).write({
    'new.yml': 'acme.net: 2.0.0\n',
  });
  fs.cpSync(clone.root, box.path(NEW), { recursive: true });
  expect(await impact(box, '--from', '../old.yml', '--to', '../new.yml')).toMatchObject({
    findings: [{ level: 'breaks', message: expect.stringContaining('"mtu"') }],
    entries: [{ text: 'vlan - older.' }],
    gaps: [],
  });
  expect((await impact(box, '--from', '../old.yml')).entries).toHaveLength(1);
  box.write({ [`${NEW}/.git`]: null });
  expect(await impact(box, '--from', '../old.yml')).toMatchObject({
    entries: [],
    gaps: [{ from: '1.0.0', to: '2.0.0' }],
  });
});

test('the files of a later version than the pin do not make a run fail', async () => {
  const box = upgrading({}, BURIED, tasks('acme.net.trunk: {}', 'acme.net.gone: {}')).write({
    'new.yml': 'acme.net: 1.5.0\n',
  });
  expect(await impact(box, '--to', '../new.yml')).toMatchObject({
    status: 0,
    findings: [{ level: 'deprecated', line: 1 }],
    notices: [{ message: expect.stringContaining('2.0.0 is installed and not 1.5.0') }],
  });
});

test('without flags it looks where Ansible would, and says when it had to guess a short name', async () => {
  const box = upgrading({}, BURIED, {
    ...tasks('{name: Join, trunk: {}}', 'copy: {}'),
    'ansible.cfg': '[defaults]\ncollections_path = ../new\n',
  });
  const run = async (...flags: string[]) => {
    const env = { PATH: box.path('nowhere'), HOME: box.root };
    return JSON.parse(
      (
        await box.runWith(
          { cwd: 'site', env },
          'impact',
          '--from',
          '../old.yml',
          '--format',
          'json',
          ...flags,
        )
      ).stdout,
    );
  };
  expect(await run()).toMatchObject({
    uses: [{ type: 'module', plugin: 'acme.net.trunk', file: 'tasks/main.yml', line: 1 }],
    findings: [{ message: expect.stringContaining('matched without the routing') }],
    notices: expect.arrayContaining([
      { collection: null, message: expect.stringContaining('--ansible-core') },
    ]),
  });
  expect((await run('--ansible-core', '../core')).uses).toEqual([]);
  box.write({ [CORE]: 'plugin_routing: {modules: {trunk: {redirect: acme.net.trunk}}}\n' });
  expect((await run('--ansible-core', '../core')).findings).toMatchObject([
    { message: 'The module "acme.net.trunk" was removed in 2.0.0.' },
  ]);
});

test('what cannot be read is listed, and stops nothing', async () => {
  const site = {
    'tasks/broken.yml': '- name: [\n',
    ...tasks('action: "{{ which }} id=1"', 'other.tools.thing: {}'),
  };
  const { status, unread, notices } = await impact(upgrading({}, BURIED, site));
  expect([status, unread.map(({ file }) => file)]).toEqual([
    0,
    ['tasks/broken.yml', 'tasks/main.yml'],
  ]);
  expect(notices).toMatchObject([
    { collection: 'other.tools', message: expect.stringContaining('not installed') },
  ]);
});

test.each([
  [['nowhere.yml'], /no file or folder nowhere.yml/],
  [['--collections', 'nowhere'], /no folder nowhere/],
  [['--from', 'nowhere.yml'], /no file .*nowhere.yml/],
  [['--from', 'tasks'], /contains no collection/],
  [['--ansible-core', 'tasks'], /"ansible --version"/],
])('%s gives exit code 5', async (flags, message) => {
  expect(await runImpact(upgrading({}, {}, TRUNK), ...flags)).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(message),
  });
});

test('the Action compares requirements.yml with that of the base', () => {
  const pins = (version: string) => ({
    'requirements.yml': `collections:\n  - {name: acme.net, version: ${version}}\n`,
  });
  const installed = inFolder('collections/ansible_collections/acme/net', {
    'galaxy.yml': galaxy('2.0.0'),
    ...BURIED,
    ...history({ removed_features: ['trunk - use vlan.'] }),
  });
  const box = onBranch(new Sandbox({ ...pins('1.0.0'), ...TRUNK }).commit(), pins('2.0.0')).write(
    installed,
  );
  const { status, problems, summary, outputs } = runAction(
    box,
    { command: 'impact' },
    { name: 'pull_request', payload: { pull_request: { base: { ref: 'main' } } } },
  );
  expect([status, problems]).toEqual([3, ['tasks/main.yml impact-breaks']]);
  expect(summary).toContain('trunk - use vlan.');
  expect(fs.readFileSync(outputs['impact-file']!, 'utf8')).toMatch(/^<!doctype html>/);
});

test('a playbook that is named stands for what it takes in, and for nothing else', async () => {
  const use = '- acme.net.trunk: {}\n';
  const box = upgrading({}, routed('tombstone: {}'), {
    'site.yml': '- import_playbook: plays/web.yml\n',
    'plays/web.yml': '- hosts: all\n  roles: [web]\n  tasks:\n    - include_tasks: more.yml\n',
    'plays/more.yml': use,
    'roles/web/meta/main.yml': 'dependencies: [base]\n',
    'roles/web/files/copied.yml': use,
    'roles/base/tasks/main.yml': use,
    'roles/unused/tasks/main.yml': use,
    'ansible.cfg': '',
  });
  const { findings } = JSON.parse((await runImpact(box, 'site.yml', '--format', 'json')).stdout);
  expect(findings.map(({ file }) => file)).toEqual(['plays/more.yml', 'roles/base/tasks/main.yml']);
});

test('a playbook that is named leads through no symbolic link', async () => {
  const box = upgrading({}, routed('tombstone: {}'), {
    'site.yml': '- hosts: all\n  roles: [web]\n',
  });
  box.write({ 'elsewhere/web/tasks/main.yml': '- acme.net.trunk: {}\n' });
  fs.symlinkSync(box.path('elsewhere'), box.path('site/roles'));
  expect(JSON.parse((await runImpact(box, 'site.yml', '--format', 'json')).stdout).uses).toEqual(
    [],
  );
});

test('an inventory in UTF-16 is read, and a file that ends in .sarif gets SARIF', async () => {
  const hosts = Buffer.from('\uFEFF[all]\nnorth ansible_connection=acme.net.pipe\n', 'utf16le');
  const box = upgrading({}, {}, { 'inventory/hosts.ini': hosts });
  await runImpact(box, '--output', 'found.sarif');
  expect(JSON.parse(box.read('site/found.sarif')).runs[0].results).toHaveLength(1);
});
