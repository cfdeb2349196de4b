// What cannot be read is never taken for what is not there, nor passed in silence.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FRAGMENT, OLD_VLAN, onBranch, problemsIn, repository, VLAN } from '../repositories.js';
import { IS_WINDOWS, runUnprivileged } from '../safety/processes.js';
import { fragments } from '../support.js';

function released(files = {}) {
  const box = repository(files);
  box.tag('1.0.0');
  return box;
}

test.each([
  [VLAN, OLD_VLAN.replace('Manage VLANs', 'Manage: all: VLANs')],
  ['meta/runtime.yml', 'plugin_routing: [\n'],
])('check names %s once if the branch breaks it', async (file, text) => {
  const box = onBranch(released(), { [file]: text, ...FRAGMENT });
  const { status, stdout } = await box.run('check', '--strict');
  expect([status, problemsIn(stdout)]).toEqual([3, [`${file} unreadable-plugin`]]);
});

test('audit --strict fails on it too, but not on a fault that is mended', async () => {
  const broken = { [VLAN]: 'DOCUMENTATION = build()\n' };
  expect((await released().write(broken).run('audit', '--strict')).status).toBe(3);
  await released(broken)
    .write({ [VLAN]: OLD_VLAN })
    .ok('audit', '--strict');
});

test('a release names it once', async () => {
  const box = released({ 'plugins/modules/new.py': 'DOCUMENTATION = build()\n', ...FRAGMENT });
  const { stderr } = await box.ok('release', '--refresh-plugins', '--summary', 'Words.');
  expect(problemsIn(stderr)).toEqual(['plugins/modules/new.py unreadable-plugin']);
});

test('audit names a fragment that it cannot read', async () => {
  const box = released().write(fragments({ '7-a.yml': 'bugfixes: [a\n<<<<<<< HEAD\n' }));
  expect((await box.ok('audit')).stdout).toContain('The fragment 7-a.yml cannot be read');
});

test.skipIf(IS_WINDOWS)('a folder that cannot be listed has not lost its modules', async () => {
  const box = released();
  fs.chmodSync(box.path('plugins/modules'), 0o000);
  const { status, stderr } = await runUnprivileged(box, ['audit', '--write']);
  fs.chmodSync(box.path('plugins/modules'), 0o755);
  expect([status, stderr]).toEqual([5, expect.stringMatching(/cannot list .*modules: permission/)]);
});
