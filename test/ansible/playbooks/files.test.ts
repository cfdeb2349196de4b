import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../../support.js';
import { search } from './search.js';

const TASK = '- fence: {a: 1}\n';

test('ansible.cfg names plugins by type', () => {
  const config = `[defaults]
stdout_callback = yaml ; timing
# strategy = acme.net.quick
callback_whitelist: junit,
    timing
Fact_Caching=yaml
[inventory]
enable_plugins = yaml, cloud
[other]
transport = jail
`;
  expect(search({ 'deep/ansible.cfg': config }).lines).toEqual([
    'deep/ansible.cfg:2 callback acme.out.yaml',
    'deep/ansible.cfg:5 callback acme.out.timing',
    'deep/ansible.cfg:6 cache acme.store.yaml',
    'deep/ansible.cfg:8 inventory acme.net.cloud',
  ]);
});

test('variables and inventories name plugins', () => {
  const { lines } = search({
    'a.yml': '- set_fact: ansible_connection=jail\n',
    'cloud.yml': 'plugin: cloud\ncache_plugin: yaml\ncompose:\n  a: b | cidr\n',
    'host_vars/db.example.org': 'ansible_network_os: box\n',
    live: '[a]\nx ansible_connection=jail # ansible_become_method=please\n[a:vars]\nansible_become_method = "please"\n; ansible_connection=jail\n',
    test: 'all:\n  children:\n    a:\n      hosts:\n        x: {ansible_connection: jail}\n',
  });
  expect(lines).toEqual([
    'a.yml:1 connection acme.net.jail',
    'cloud.yml:1 inventory acme.net.cloud',
    'cloud.yml:2 cache acme.store.yaml',
    'cloud.yml:4 filter acme.net.cidr',
    'host_vars/db.example.org:1 cliconf acme.net.box',
    'live:2 connection acme.net.jail',
    'live:4 become acme.net.please',
    'test:5 connection acme.net.jail',
  ]);
});

test('Python imports module utils by either path', () => {
  const python = `"""from ansible.module_utils.wires import no"""
from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.wires import (red as r, helper)
from ansible.module_utils import plugs, mine
def main():
    try:
        import os, ansible_collections.acme.net.plugins.module_utils.a.b as c
    except ImportError:
        from ansible_collections.acme.net.plugins.module_utils import d
`;
  const { uses, lines } = search({ 'library/a.py': python });
  expect(lines).toEqual([
    'library/a.py:3 module_utils acme.net.wires.red',
    'library/a.py:3 module_utils acme.net.wires',
    'library/a.py:4 module_utils acme.net.plugs',
    'library/a.py:7 module_utils acme.net.a.b',
    'library/a.py:9 module_utils acme.net.d',
  ]);
  expect(uses.filter((use) => use.isGuarded)).toMatchObject([{ plugin: 'acme.net.a.b' }]);
  expect(search({ 'library/a.py': python, 'module_utils/wires.py': '' }).lines).toHaveLength(3);
});

test('what only looks like a use is none, and is not listed', () => {
  const found = search({
    'group_vars/all.yml': `things:\n  ${TASK}`,
    'roles/a/vars/main.yml': TASK,
    'people.yml': '- name: a\n  fence: wood\n',
    'sites.yml': '- www.example.org: {port: 80}\n',
    'requirements.yml': '- name: acme.net.router\n  version: 1\n',
    'pod.yml': `apiVersion: v1\nkind: Pod\ntasks:\n${TASK}a: "{{ a | cidr }}"\n`,
    '.github/workflows/a.yml': 'on: push\njobs:\n  a: ${{ a || cidr }}\n',
    'chart/Chart.yaml': 'name: a\n',
    'chart/templates/a.yaml': '{{ .Values.a | cidr }}',
    'parts/a.yaml': '- {{ .Values.a | quote }}: [\n',
    'env/pyvenv.cfg': '',
    'env/a.yml': TASK,
    'node_modules/a.yml': TASK,
  });
  expect(found).toEqual({ uses: [], lines: [], unread: [] });
});

test('links and installed collections are searched only when a path names them', () => {
  const installed = 'collections/ansible_collections/x/y';
  const box = new Sandbox({ [`${installed}/a.yml`]: TASK });
  fs.symlinkSync(box.path(installed), box.path('folder'));
  fs.symlinkSync(box.path(`${installed}/a.yml`), box.path('file.yml'));
  expect(search(box).lines).toEqual([]);
  const paths = [installed, `${installed}/a.yml`, 'file.yml'];
  expect(search(box, { paths }).lines).toEqual([
    `${installed}/a.yml:1 module acme.net.fence`,
    'file.yml:1 module acme.net.fence',
  ]);
});

test('a file that cannot be read is listed and stops nothing', () => {
  const files = {
    'broken.yml': '- hosts: all\n  name: "open\n',
    'group_vars/all/vault': '$ANSIBLE_VAULT;1.1;AES256\n6162\n',
    hosts: '$ANSIBLE_VAULT;1.1;AES256\n6162\n',
    'files/key': '$ANSIBLE_VAULT;1.1;AES256\n6162\n',
    'legacy.yml': Buffer.from('- name: caf\xe9\n', 'latin1'),
    'wide.yml': Buffer.from(`\ufeff${TASK}`, 'utf16le'),
  };
  const { lines, unread } = search(files, { paths: ['.', 'gone'] });
  expect(lines).toEqual(['wide.yml:1 module acme.net.fence']);
  expect(unread).toEqual([
    expect.stringMatching(/^gone:1 there is no such file/),
    expect.stringMatching(/^broken.yml:2 invalid YAML/),
    'group_vars/all/vault:1 the file is encrypted with ansible-vault',
    'hosts:1 the file is encrypted with ansible-vault',
    expect.stringMatching(/^legacy.yml:1 the byte 0xE9/),
  ]);
});
