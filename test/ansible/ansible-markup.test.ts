import { expect, it } from 'vitest';
import { ansibleToRst } from '../../src/ansible/ansible-markup.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';

it.each([
  ['Manage VLANs (fast), a/b', 'Manage VLANs (fast), a/b'],
  ['Read read-only vlan_ids', 'Read read\\-only vlan\\_ids'],
  ['Run C(a-b) I(now)', 'Run :literal:`a\\-b` :emphasis:`now`'],
  ['Like M(a.b.c) or P(a.b.d#lookup)', 'Like a.b.c or a.b.d'],
  [
    'Set O(a.b.c#module:state=up), RV(x) or E(HOME)',
    'Set :literal:`state=up`\\ , :literal:`x` or :literal:`HOME`',
  ],
  ['L(docs,https://a.example)', '`docs <https://a.example>`__'],
  ['Broken M(name)', 'Broken M(name)'],
  ['', ''],
])('turns %j into RST', (description, rst) => {
  expect(ansibleToRst(description)).toBe(rst);
  expect(parseRst(rst).faults).toEqual([]);
});
