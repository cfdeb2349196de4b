import { expect, test } from 'vitest';
import { galaxy, plugin, Sandbox } from '../support.js';

test('plugins needs no config, and warns of a file that it cannot read', async () => {
  const project = new Sandbox({
    'galaxy.yml': galaxy('1.0.0'),
    'plugins/modules/net/vlan.py': plugin('Manage C(vlan)', '2.10'),
    'plugins/lookup/ip.py': plugin('Find'),
    'plugins/lookup/odd.py': 'DOCUMENTATION = compute()\n',
  });
  const { stdout, stderr } = await project.ok('plugins', '--json');
  expect(JSON.parse(stdout)).toEqual([
    { type: 'lookup', name: 'ip', namespace: null, description: 'Find', version_added: null },
    {
      type: 'module',
      name: 'vlan',
      namespace: 'net',
      description: 'Manage C(vlan)',
      version_added: '2.10',
    },
  ]);
  expect(stderr).toMatch(/^plugins\/lookup\/odd.py:1:1: warning: /);
  expect((await project.ok('plugins')).stdout).toBe(
    'TYPE    NAME      ADDED  DESCRIPTION\nlookup  ip        -      Find\nmodule  net.vlan  2.10   Manage C(vlan)\n',
  );
});
