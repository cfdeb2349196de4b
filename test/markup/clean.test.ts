import { expect, it } from 'vitest';
import {
  cleanMarkdown,
  escapeClean,
  escapeCleanCell,
} from '../../src/markup/markdown/write-clean.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';

it.each([
  'foo_bar - fix (https://a.example/b_c/1).',
  'vlan_* modules - read self._cache and ~/.netrc, if 2 < 3 & list[0] <2.0 is #1.',
  'write to me@a.example, or see https://a.example.',
])('leaves %j as it is', (entry) => {
  expect(cleanMarkdown(parseRst(entry).blocks)).toBe(entry);
});

it.each([
  ['``a`` `b` *c* **d** ``e`f``', '`a` *b* *c* **d** ``e`f``'],
  ['`the docs <https://a.example/(1)>`__', '[the docs](https://a.example/\\(1\\))'],
  ['key:value (https://a.example/1)', 'key:value (https://a.example/1)'],
  ['a/https://a.example/1', 'a/<https://a.example/1>'],
  ['<b onclick=a> &copy;', '\\<b onclick=a> \\&copy;'],
  ['`click <javascript:alert(1)>`__', 'click (javascript:alert(1))'],
  ['`a <java&#115;cript:b>`__', '[a](java&amp;#115;cript:b)'],
  ['read file:///etc/hosts', 'read file:///etc/hosts'],
  ['Title\n=====\n\n# text', '**Title**\n\n\\# text'],
  ['- a\n\n* b', '- a\n\n* b'],
  ['.. warning:: Hot.', '> **Warning**\n>\n> Hot.'],
])('writes %j', (rst, markdown) => {
  expect(cleanMarkdown(parseRst(rst).blocks)).toBe(markdown);
});

it('escapes plain text', () => {
  expect(escapeClean('community.hashi_vault 1.0.0 (old)')).toBe(
    'community.hashi_vault 1.0.0 (old)',
  );
  expect(escapeClean('[a]\n<b> #')).toBe('\\[a\\] \\<b> \\#');
  expect(escapeCleanCell('a|b')).toBe('a\\|b');
});
