import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listCollectionFolders } from '../../../src/ansible/playbooks/collection-paths.js';
import { CORE_ROUTING_FILE, readCoreRouting } from '../../../src/ansible/playbooks/core-routing.js';
import { findCoreFolder } from '../../../src/ansible/playbooks/find-core.js';
import { Sandbox } from '../../support.js';

const SITE = 'lib/python3.12/site-packages/ansible';

test.each([
  ['beside the command', { 'bin/ansible': '#!ROOT/bin/python\n' }, SITE],
  ['by the first line', { 'bin/ansible': '#!ROOT/v/bin/python3\n' }, `v/${SITE}`],
  [
    'by the second line',
    { 'bin/ansible': `#!/bin/sh\n'''exec' "ROOT/v/bin/python" "$0"\n` },
    `v/${SITE}`,
  ],
  ['in dist-packages', { 'bin/ansible': '' }, 'lib/python3/dist-packages/ansible'],
  ['in libexec', { 'bin/ansible': '' }, `libexec/${SITE}`],
  ['behind a shim', { 'shims/ansible': '', 'versions/3/bin/ansible': '' }, `versions/3/${SITE}`],
])('core is found %s', (_, scripts, folder) => {
  const box = new Sandbox({ [`${folder}/${CORE_ROUTING_FILE}`]: '' });
  for (const [name, text] of Object.entries(scripts)) {
    box.write({ [name]: text.replace('ROOT', box.root) });
  }
  const searchPath = ['none', 'shims', 'bin'].map((name) => box.path(name)).join(path.delimiter);
  expect(findCoreFolder(searchPath)).toBe(box.path(folder));
});

test('core is found through a link, and not without a command', () => {
  const box = new Sandbox({ 'v/bin/ansible': '', [`v/${SITE}/${CORE_ROUTING_FILE}`]: '' });
  expect(findCoreFolder(box.root)).toBeUndefined();
  fs.symlinkSync('v/bin/ansible', box.path('ansible'));
  expect(findCoreFolder(box.root)).toBe(box.path(`v/${SITE}`));
});

test('a missing routing is none, and a broken one fails', () => {
  const box = new Sandbox();
  expect(readCoreRouting(box.root)).toBeUndefined();
  box.write({ [CORE_ROUTING_FILE]: 'a: [' });
  expect(() => readCoreRouting(box.root)).toThrow("cannot read ansible-core's routing");
});

test.each([
  [{}, '', ['home/.ansible/collections', 'site']],
  [{}, 'collections_paths = ../a:~/b', ['a', 'home/b', 'site']],
  [
    { ANSIBLE_COLLECTIONS_PATH: '~/b/ansible_collections' },
    'collections_path = ../a',
    ['home/b', 'site'],
  ],
  [{ ANSIBLE_CONFIG: '../other.cfg' }, 'collections_path = ~/b', ['a', 'site']],
  [{}, 'collections_path = ../a\ncollections_scan_sys_path = no', ['a']],
])('collections are looked for, given %j and %j', (env, setting, expected) => {
  const box = new Sandbox({
    'work/ansible.cfg': `[defaults]\n${setting}\n`,
    'other.cfg': '[defaults]\ncollections_path = a\n',
  });
  const locate = (root: string) => box.path(`${root}/ansible_collections`);
  for (const root of ['work/collections', 'home/.ansible/collections', 'a', 'home/b', 'site']) {
    fs.mkdirSync(locate(root), { recursive: true });
  }
  const cwd = box.path('work');
  const around = { cwd, paths: [cwd], env, home: box.path('home'), core: box.path('site/ansible') };
  const found = listCollectionFolders(around).filter((folder) => folder.startsWith(box.root));
  expect(found).toEqual(['work/collections', ...expected].map(locate));
});
