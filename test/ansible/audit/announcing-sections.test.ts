import { expect, test } from 'vitest';
import { Announcements } from '../../../src/ansible/audit/announcements.js';
import type { Change } from '../../../src/ansible/audit/change.js';
import { FILE_START } from '../../../src/base/problem.js';
import { makeSource } from '../../../src/base/source.js';

const REMOVAL: Change = {
  kind: 'plugin-removed',
  type: 'module',
  name: 'vlan',
  old: 'vlan',
  new: null,
  isBreaking: true,
  place: { file: makeSource('vlan.py'), range: FILE_START },
};

test.each([
  ['removed_features', 'vlan - use lan.', true],
  ['deprecated_features', 'vlan - will be removed.', false],
  ['known_issues', 'vlan - hangs on old switches.', false],
  [undefined, 'vlan - the module was removed.', true],
  [undefined, 'vlan - is faster.', false],
] as const)('under %s, "%s" announces that vlan went: %s', (place, text, expected) => {
  const entries = new Announcements([{ text, place }], 'acme.net', (name) => name === 'vlan');
  expect(entries.announces(REMOVAL)).toBe(expected);
});
