import { expect, test } from 'vitest';
import { listNumberedNames } from '../../src/project/fragments/names.js';

test.each([
  ['aux', 'aux-change.yml'],
  ['NUL.fix', 'NUL-change.fix.yml'],
  ['com1', 'com1-change.yml'],
  ['console', 'console.yml'],
  ['con-fix', 'con-fix.yml'],
])('the stem %s gives %s, which is no device of Windows', (stem, name) => {
  expect(listNumberedNames(stem).next().value).toBe(name);
});
