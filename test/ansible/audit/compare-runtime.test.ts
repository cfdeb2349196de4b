import { expect, test } from 'vitest';
import { compareRuntime } from '../../../src/ansible/audit/compare-runtime.js';
import { CollectionSpecs } from '../../../src/collector/specs/collection-specs.js';
import { Folder } from '../../../src/files/folder.js';
import { Sandbox } from '../../support.js';

function requiring(range: string | null) {
  const { root } = new Sandbox({ 'meta/runtime.yml': JSON.stringify({ requires_ansible: range }) });
  return new CollectionSpecs({
    files: new Folder(root),
    kind: 'collection',
    collection: 'acme.net',
  });
}

test.each([
  ['>=2.9', '>=2.15', [{ kind: 'requires-ansible-raised', isBreaking: true }]],
  [null, '>=2.15', [{ kind: 'requires-ansible-raised', isBreaking: false }]],
  ['>=2.15', '>=2.15.0', []],
  ['>=2.15', '>=2.9', []],
])('requires_ansible from %s to %s gives %j', (old, now, expected) => {
  const { changes } = compareRuntime({ before: requiring(old), after: requiring(now) });
  expect(changes).toMatchObject(expected);
});
