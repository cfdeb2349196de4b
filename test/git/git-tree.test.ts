import fs from 'node:fs';
import { expect, test } from 'vitest';
import { collectPlugins } from '../../src/collector/collect.js';
import { Folder } from '../../src/files/folder.js';
import { GitTree } from '../../src/git/git-tree.js';
import { Repository } from '../../src/git/repository.js';
import { plugin, Sandbox } from '../support.js';

/** A project in a subfolder of its repository, with every kind of entry. */
function commitProject() {
  const box = new Sandbox({
    'outside.txt': 'Not ours.',
    'net/plugins/modules/vlan.py': plugin('Manage VLANs', '1.0.0'),
    'net/plugins/lookup/ports.py': plugin('List ports'),
    'net/docs/é b.txt': 'Text.\r\n',
    'net/docs/Z.txt': Buffer.from('\uFEFFWide.', 'utf16le'),
    'net/docs/latin.txt': Buffer.from('é', 'latin1'),
  });
  const links = { near: 'docs', away: '../outside.txt', dangling: 'none' };
  for (const [name, target] of Object.entries(links)) {
    fs.symlinkSync(target, box.path(`net/${name}`));
  }
  box.commit();
  const root = box.path('net');
  return { box, folder: new Folder(root), atRef: new GitTree(Repository.open(root), 'HEAD') };
}

test.each([
  'docs',
  'docs/é b.txt',
  'docs/Z.txt',
  'docs/latin.txt',
  'near',
  'near/é b.txt',
  'away',
  '../outside.txt',
  'missing.txt',
])('a ref and its checkout agree on "%s"', (name) => {
  const { box, folder, atRef } = commitProject();
  const target = box.path(`net/${name}`);
  const look = (tree: Folder | GitTree) => {
    const read = tree.read(target);
    return {
      isInside: tree.contains(target),
      entries: tree.list(target).map((each) => [each.name, each.isFile(), each.isSymbolicLink()]),
      read: read && ('rule' in read ? read.rule.id : read.text),
    };
  };
  expect(look(atRef)).toEqual(look(folder));
});

test('links are listed as links, in code-point order', () => {
  const { atRef } = commitProject();
  const entries = atRef
    .list(atRef.root)
    .map((each) => each.name + (each.isSymbolicLink() ? '@' : ''));
  expect(entries).toEqual(['away@', 'dangling@', 'docs', 'near@', 'plugins']);
});

test('a file past the limit is refused', () => {
  const { box, atRef } = commitProject();
  expect(atRef.read(box.path('net/docs/é b.txt'), 3)).toMatchObject({ rule: { id: 'limit' } });
});

test('the collector reads a ref, whatever the folder holds by now', () => {
  const { box, folder, atRef } = commitProject();
  box.write({ 'net/plugins/lookup': null, 'net/plugins/modules/vlan.py': plugin('Changed') });
  const describe = (files: Folder | GitTree) =>
    collectPlugins({ files, kind: 'collection', collection: 'acme.net' })
      .plugins.map(({ name, description }) => `${name}: ${description}`)
      .sort();
  expect(describe(atRef)).toEqual(['ports: List ports', 'vlan: Manage VLANs']);
  expect(describe(folder)).toEqual(['vlan: Changed']);
});
