import { expect, it } from 'vitest';
import {
  compatibleMarkdown,
  escapeCompatible,
} from '../../src/markup/markdown/write-compatible.js';

it.each([
  ['vlan_id - fix ``a/b<c``.', 'vlan\\_id \\- fix <code>a/b\\<c</code>\\.'],
  ['`a` *b* **c**', '<em class="title-reference">a</em> <em>b</em> <strong>c</strong>'],
  ['(https://a.example/1)', '\\([https\\://a\\.example/1](https\\://a\\.example/1)\\)'],
  ['key:value https://a.example', 'key\\:value https\\://a\\.example'],
  [
    'a\nb\n\n* c\n  d\n\n* e\n\n.. code:: sh\n\n   f\n\ng\n',
    'a\nb\n\n- c\n  d\n- e\n```sh\nf\n```\n\ng',
  ],
  ['a\n\n.. hidden\n\nb', 'a\n\nb'],
  ['| a\n| b', 'a\\\nb'],
  ['a\n  b', 'a\n\n> b'],
  ['', ''],
  ['<script>', '\\<script\\>'],
  ['`a <javascript:alert(1)>`__', 'a'],
  ['::\n\n  ```\n  <b>', '````\n```\n<b>\n````'],
  ['.. raw:: html\n\n   <b>', '```\n.. raw:: html\n\n   <b>\n```'],
])('writes %j', (rst, markdown) => {
  expect(compatibleMarkdown(rst)).toBe(markdown);
});

it('escapes a title and keeps it on one line', () => {
  expect(escapeCompatible('v1.0 / "a"\n# b')).toBe('v1\\.0 / \\"a\\" \\# b');
});
