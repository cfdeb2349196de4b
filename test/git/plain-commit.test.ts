import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../support.js';

test("the tests' commit is what git would make of the same files", () => {
  const box = new Sandbox({ 'a.b': '1', 'a/b/c': '2', a0: '', 'a-': '4', run: '#!/bin/sh\n' });
  fs.chmodSync(box.path('run'), 0o755);
  box.commit('One').branch('work').write({ a0: null, new: '5' }).commit('Two');
  expect(box.git('log', '--format=%s%d')).toBe('Two (HEAD -> work)\nOne (main)');
  expect([
    box.git('fsck', '--strict'),
    box.git('diff-files'),
    box.git('status', '--short'),
  ]).toEqual(['', '', '']);
  box.write({ '.git/index': null }).git('add', '--all');
  expect(box.git('write-tree')).toBe(box.git('rev-parse', 'HEAD^{tree}'));
});
