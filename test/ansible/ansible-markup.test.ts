import { expect, it } from 'vitest';
import { ansibleToRst } from '../../src/ansible/ansible-markup.js';
import { compatibleMarkdown } from '../../src/markup/markdown/write-compatible.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';

it.each([
  ['Manage VLANs (fast), a/b', 'Manage VLANs (fast), a/b'],
  ['Read read-only vlan_ids', 'Read read\\-only vlan\\_ids'],
  ['Run C(a-b) I(now)', 'Run :literal:`a\\-b` :emphasis:`now`'],
  ['Like M(a.b.c) or P(a.b.d#lookup)', 'Like a.b.c or a.b.d'],
  ['Set O(a.b.c#module:state=up), or RV(x)', 'Set :literal:`state=up`\\ , or :literal:`x`'],
  ['L(docs,https://a.example)', '`docs <https://a.example>`__'],
  ['Broken M(name)', 'Broken M(name)'],
  ['Both I(this) and L(that', 'Both I(this) and L(that'],
  ['Match *.conf in C(etc', 'Match \\*.conf in C(etc'],
  [
    'Use V(on), B(not) U(https://a.example)',
    'Use :literal:`on`\\ , :strong:`not` \\ `https://a.example <https://a.example>`__',
  ],
  ['', ''],
])('turns %j into RST', (description, rst) => {
  expect(ansibleToRst(description)).toBe(rst);
  expect(parseRst(rst).faults).toEqual([]);
});

it.each([
  ['Honour E(NO_PROXY)', 'Honour :envvar:`NO\\_PROXY`', 'Honour <code>NO\\_PROXY</code>'],
  ['Follow R(the guide,intro)', 'Follow :ref:`the guide <intro>`', 'Follow the guide \\(intro\\)'],
])('gives %j a Sphinx role, which Markdown shows as words', (description, rst, markdown) => {
  expect(ansibleToRst(description)).toBe(rst);
  expect(compatibleMarkdown(rst)).toBe(markdown);
});
