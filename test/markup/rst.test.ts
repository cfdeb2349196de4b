import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../src/base/problem.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';
import { allInlines, plainText } from '../../src/markup/text-tree.js';

/** The nodes that are not text, each with the source that its range covers. */
function spans(source: string): string[] {
  return allInlines(parseRst(source).blocks)
    .filter((inline) => inline.kind !== 'text')
    .map(
      (inline) =>
        `${inline.kind === 'link' ? inline.url : inline.kind} = ${source.slice(inline.start, inline.end)}`,
    );
}

describe('inline markup', () => {
  it.each([
    [
      'use ``a`b``, `c`, *d* and **e**',
      ['literal = ``a`b``', 'default-role = `c`', 'emphasis = *d*', 'strong = **e**'],
    ],
    ['2 * 3, a*b, "*", (*) and \\*x', []],
    [':literal:`a\\-b` and `c`:strong:', ['literal = :literal:`a\\-b`', 'strong = `c`:strong:']],
    [
      'fix (https://example.com/(a)_b?c=d#e).',
      ['https://example.com/(a)_b?c=d#e = https://example.com/(a)_b?c=d#e'],
    ],
    ['ask root@example.com.', ['mailto:root@example.com = root@example.com']],
    [
      '`the\ndocs <https://example.com/\nx>`__',
      ['https://example.com/x = `the\ndocs <https://example.com/\nx>`__'],
    ],
    [
      'see Docs_\n\n.. _docs: other_\n.. _other: https://example.com',
      ['https://example.com = Docs_'],
    ],
    ['see `this`__\n\n__ https://example.com', ['https://example.com = `this`__']],
    ['«*a*» and é*b*', ['emphasis = *a*']],
    ['-\tone\r\n\t``two``\r\n', ['literal = ``two``']],
  ])('reads %j', (source, expected) => {
    expect(parseRst(source).faults).toEqual([]);
    expect(spans(source)).toEqual(expected);
  });
});

describe('blocks', () => {
  it.each([
    ['a\n\n* b\n* c\n\n3. d\n4. e', ['paragraph', 'list', 'list'], 'a\n\nb\nc\n\nd\ne'],
    ['1. a sentence\nthat goes on', ['paragraph'], '1. a sentence\nthat goes on'],
    ['term\n  meaning', ['definitions'], 'term\nmeaning'],
    ['| a\n| b', ['lines'], 'a\nb'],
    ['a\n\n  b', ['paragraph', 'quote'], 'a\n\nb'],
    ['run::\n\n  a\n    *b', ['paragraph', 'code'], 'run:\n\na\n  *b'],
    ['.. code:: yaml\n   :name: x\n\n   a: b', ['code'], 'a: b'],
    ['.. note:: mind\n   this', ['note'], 'Note\nmind\nthis'],
    [
      'Title\n=====\n\na\n\n----\n\n.. hidden',
      ['heading', 'paragraph', 'rule', 'comment'],
      'Title\n\na',
    ],
    ['a) one\nb) two\n\n:key: value', ['list', 'paragraph'], 'a) one\nb) two\n\n:key: value'],
    ['== ==\na  b\n== ==', ['table'], 'a b'],
    [' \n', [], ''],
  ])('reads %j', (source, kinds, text) => {
    const { blocks, faults } = parseRst(source);
    expect(faults).toEqual([]);
    expect(blocks.map((block) => block.kind)).toEqual(kinds);
    expect(plainText(blocks)).toBe(text);
  });

  it('keeps what is nested too deeply as text', () => {
    const { blocks, faults } = parseRst(`${'- '.repeat(5000)}word`);
    expect(faults.map((fault) => fault.kind)).toEqual(['too-deep']);
    expect(plainText(blocks)).toContain('word');
  });
});

describe('faults', () => {
  it.each([
    ['match *.conf files', 'unclosed-markup', '*', 'match \\*.conf files'],
    ['pass **kwargs on', 'unclosed-markup', '**', 'pass \\*\\*kwargs on'],
    ['a **bold* word', 'unclosed-markup', '**', undefined],
    ['the ``port` option', 'unclosed-markup', '``', 'the ``port`` option'],
    ['the ``port `` option', 'unclosed-markup', '``', 'the ``port`` option'],
    ['all ``port``s', 'unclosed-markup', '``', 'all ``port``\\ s'],
    ['the ``port``option', 'unclosed-markup', '``', 'the ``port`` option'],
    ["the `port' option", 'unclosed-markup', '`', 'the `port` option'],
    ['the ``port option', 'unclosed-markup', '``', undefined],
    ['see ``a <https://b.example>`_', 'unclosed-markup', '``', 'see `a <https://b.example>`_'],
    ['see `a <https://b.example> now', 'unclosed-markup', '`', 'see `a <https://b.example>`__ now'],
    ['the vlan_ prefix', 'unknown-target', 'vlan_', 'the vlan\\_ prefix'],
    ['a |b| c', 'unknown-target', '|b|', 'a \\|b| c'],
    ['a [1]_ c', 'unknown-target', '[1]_', 'a [1]\\_ c'],
    ['`a <b>`_ `a <c>`_', 'duplicate-target', '`a <c>`_', '`a <b>`_ `a <c>`__'],
    ['see :ref:`guide`', 'unknown-role', ':ref:`guide`', undefined],
    [
      '([#1](https://b.example))',
      'markdown-link',
      '[#1](https://b.example)',
      '(`#1 <https://b.example>`__)',
    ],
    ['a\nb\n  c', 'indentation', 'c', undefined],
    ['- a\nb', 'indentation', 'b', undefined],
    ['as in::', 'malformed-block', '::', undefined],
    ['A title\n====', 'malformed-block', '====', undefined],
    ['.. code:: yaml\n   a: b', 'malformed-block', '.. code:: yaml', undefined],
    ['.. versionadded:: 2', 'unknown-directive', '.. versionadded:: 2', undefined],
    ['.. raw:: html\n\n   <b>', 'unsafe-directive', '.. raw:: html', undefined],
    ['.. include:: notes.txt', 'unsafe-directive', '.. include:: notes.txt', undefined],
    ['.. csv-table::\n   :file: a.csv', 'unsafe-directive', ':file: a.csv', undefined],
    ['.. container::\n\n   .. raw:: html', 'unsafe-directive', '.. raw:: html', undefined],
  ])('finds the one in %j', (source, kind, place, fixed) => {
    const { faults } = parseRst(source);
    expect(faults.map((fault) => [fault.kind, source.slice(fault.start, fault.end)])).toEqual([
      [kind, place],
    ]);
    const { fix } = faults[0]!;
    expect(fix && applyEdits(source, fix)).toBe(fixed);
    expect(parseRst(fixed ?? '').faults).toEqual([]);
  });

  it('sees no Markdown link inside a literal', () => {
    expect(parseRst('call ``handlers[0](event)``').faults).toEqual([]);
  });

  it('tolerates a Markdown link outside a paragraph, and can list it', () => {
    const source = '| see [a](https://b.example)';
    expect(parseRst(source).faults).toEqual([]);
    expect(applyEdits(source, parseRst(source).cautions[0]!.fix!)).toBe(
      '| see `a <https://b.example>`__',
    );
  });
});
