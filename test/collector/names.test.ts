import { expect, test } from 'vitest';
import { findOwningPlugin, listPluginNames } from '../../src/collector/names.js';
import { makeTree } from './tree.js';

test('pluginNames gives each short name with its types', () => {
  const names = listPluginNames(
    makeTree({
      'plugins/modules/net/ping.py': '',
      'plugins/modules/pong.py': { linkTo: 'net/ping.py' },
      'plugins/modules/README.md': '',
      'plugins/action/ping.py': '',
      'plugins/filter/upper.yml': '',
      'plugins/module_utils/api/__init__.py': '',
      'roles/web/tasks/main.yml': '',
      'roles/README.md': '',
      'playbooks/site.yaml': '',
    }),
  );
  expect(Object.fromEntries([...names].map(([name, types]) => [name, [...types]]))).toEqual({
    ping: ['module', 'action'],
    pong: ['module'],
    upper: ['filter'],
    api: ['module_utils'],
    web: ['role'],
    site: ['playbook'],
  });
});

test.each([
  ['collection', 'plugins/modules/net/win_ping.ps1', { type: 'module', name: 'win_ping' }],
  ['collection', 'plugins/module_utils/api/__init__.py', { type: 'module_utils', name: 'api' }],
  [
    'collection',
    'extensions/eda/plugins/event_filter/a.py',
    { type: 'eda_event_filter', name: 'a' },
  ],
  ['collection', 'roles/web/tasks/main.yml', { type: 'role', name: 'web' }],
  ['collection', 'playbooks/site.yml', { type: 'playbook', name: 'site' }],
  ['collection', 'plugins/modules/__init__.py', undefined],
  ['collection', 'roles/README.md', undefined],
  ['collection', 'tests/unit/plugins/modules/test_a.py', undefined],
  ['core', 'lib/ansible/modules/_old.py', { type: 'module', name: 'old' }],
  ['core', 'lib/ansible/module_utils/_text.py', { type: 'module_utils', name: '_text' }],
  ['core', 'lib/ansible/plugins/lookup/env.py', { type: 'lookup', name: 'env' }],
  ['core', 'roles/web/tasks/main.yml', undefined],
] as const)('pluginAt in a %s: %s', (kind, file, expected) => {
  expect(findOwningPlugin(kind, file)).toEqual(expected);
});
