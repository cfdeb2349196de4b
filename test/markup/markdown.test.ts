import { expect, it } from 'vitest';
import { applyEdits } from '../../src/base/problem.js';
import { parseMarkdown } from '../../src/markup/markdown/parse-markdown.js';
import { escapeRst, writeRst } from '../../src/markup/rst/write-rst.js';
import { allInlines } from '../../src/markup/text-tree.js';

it.each([
  ['vlan_id - fix `a_` (https://a.example/1).', 'vlan_id - fix ``a_`` (https://a.example/1).'],
  ['match *.conf and vlan_ &amp; `port`s', 'match \\*.conf and vlan\\_ & ``port``\\ s'],
  [
    '[the `docs`][d], **a `b`**\n\n[d]: https://a.example',
    '`the docs <https://a.example>`__, **a** ``b``',
  ],
  ['a:b (https://a.example)', 'a\\:b (https://a.example)'],
  ['# Title\ntext\n- a\n  1. b\n\n> c', '**Title**\n\ntext\n\n- a\n\n  1. b\n\n..\n\n   c'],
  ['```yaml\na: b\n```', '.. code:: yaml\n\n   a: b'],
  ['a\\\nb', '| a\n| b'],
  ['index a[0][b]', 'index a[0][b]'],
])('stores %j as RST', (markdown, rst) => {
  const { blocks, faults } = parseMarkdown(markdown);
  expect(faults).toEqual([]);
  expect(writeRst(blocks)).toBe(rst);
});

it('finds nodes inside lists and quotations', () => {
  const source = '1. 1 *a\r\n   b*\r\n\r\n   > `c`\r\n   > [d](e)';
  const marked = allInlines(parseMarkdown(source).blocks).filter(
    (inline) => inline.kind !== 'text',
  );
  expect(marked.map(({ start, end }) => source.slice(start, end))).toEqual([
    '*a\r\n   b*',
    '`c`',
    '[d](e)',
  ]);
});

it.each([
  ['the `port option', 'unclosed-markup', '`', undefined],
  ['```sh\nls', 'unclosed-markup', '```sh', undefined],
  [
    'see `a <https://b.example>`_.',
    'rst-in-markdown',
    '`a <https://b.example>`_',
    'see [a](https://b.example).',
  ],
  ['set :code:`a`', 'rst-in-markdown', ':code:`a`', 'set `a`'],
  ['the <name> part', 'raw-html', '<name>', undefined],
  ['see [the docs][d]', 'unknown-target', '[the docs][d]', undefined],
  ['a\n\n[d]: https://b.example', 'unknown-target', '[d]: https://b.example', undefined],
  ['a ![b](c.png)', 'unsupported-markdown', '![b](c.png)', undefined],
  ['a | b\n--|--', 'unsupported-markdown', 'a | b\n--|--', undefined],
  ['a ~~b~~', 'unsupported-markdown', '~~b~~', undefined],
  ['a &copy;', 'unsupported-markdown', '&copy;', undefined],
])('finds the fault in %j', (source, kind, place, fixed) => {
  const { faults } = parseMarkdown(source);
  expect(faults.map((fault) => [fault.kind, source.slice(fault.start, fault.end)])).toEqual([
    [kind, place],
  ]);
  expect(faults[0]!.fix && applyEdits(source, faults[0]!.fix)).toBe(fixed);
});

it.each([
  ['too-complex', 'a '.repeat(20_000)],
  ['too-complex', '*a '.repeat(300)],
  ['too-complex', 'a'.repeat(2000)],
  ['too-deep', `${'>'.repeat(100)} a`],
])('refuses as %s what marked would be slow on', (kind, source) => {
  expect(parseMarkdown(source).faults.map((fault) => fault.kind)).toEqual([kind]);
});

it.each([
  'Community.General',
  'community.hashi_vault',
  'v2.0.0-a1',
  '1.0.0',
  'Ansible 2.17 "Gallows Pole" Release Notes',
  'Removed Features (previously deprecated)',
  'Breaking Changes / Porting Guide',
])('leaves the RST title %j as it is', (title) => {
  expect(escapeRst(title)).toBe(title);
});

it('keeps an RST title from starting a block', () => {
  expect(escapeRst('.. raw:: html\n\n  <b>')).toBe('\\.. raw:: html <b>');
});
