import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { headingAnchor } from '../../src/markup/anchors.js';
import { cleanMarkdown } from '../../src/markup/markdown/write-clean.js';
import { compatibleMarkdown } from '../../src/markup/markdown/write-compatible.js';
import { MARKUPS } from '../../src/markup/markups.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';

function listFaults(source: string): string[] {
  return parseRst(source).faults.map((fault) => fault.kind);
}

it.each([
  ['3. red\n4. blue', '1. red\n1. blue', '3. red\n4. blue'],
  ['(i) red\n(ii) blue', '1. red\n1. blue', '(i) red\n\n(ii) blue'],
  ['.. warning:: Hot', '> [!WARNING]\n> Hot', '> **Warning**\n>\n> Hot'],
  ['.. danger:: Hot', '> <strong>Danger</strong>\n>\n> Hot', '> **Danger**\n>\n> Hot'],
  [
    'Été\n~~~\n\nMay\n^^^',
    '<a id="ete"></a>\n## Été\n\n<a id="may"></a>\n### May',
    '**Été**\n\n**May**',
  ],
  ['up\n\n*****\n\ndown', 'up\n\n---\n\ndown', 'up\n\n___\n\ndown'],
  [
    'H\\ :sub:`2`\\ O :sup:`<b>`',
    'H<sub>2</sub>O <sup>\\<b\\></sup>',
    'H<sub>2</sub>O <sup>\\<b></sup>',
  ],
  ['.. image:: m.png\n   :alt: a]b', '![a\\]b](m\\.png)', '![a\\]b](m.png)'],
  ['.. image:: m\n   :alt: Map\n   :target: big', '[![Map](m)](big)', '[Map](big)'],
  ['.. image:: data:x\n   :alt: Map', 'Map \\(data\\:x\\)', 'Map (data:x)'],
  [
    '|a|\n\n.. |a| replace:: *very* |b|\n.. |b| unicode:: U+A9 .. sign',
    '<em>very</em> ©',
    '*very* ©',
  ],
  ['|a|_\n\n.. |a| replace:: site\n.. _a: home', '[site](home)', '[site](home)'],
  ['see |ok|\n\n.. |ok| image:: tick', 'see ![ok](tick)', 'see ![ok](tick)'],
  ['.. _2 Old "ways":\n\ntext', '<a id="old-ways"></a>\n\ntext', 'text'],
])('writes %j in both kinds of Markdown', (rst, compatible, clean) => {
  expect(listFaults(rst)).toEqual([]);
  expect(compatibleMarkdown(rst)).toBe(compatible);
  expect(cleanMarkdown(parseRst(rst).blocks)).toBe(clean);
});

it('folds accents in the anchor of a heading', () => {
  expect(headingAnchor('Änderungen / Façade v1.2')).toBe('anderungen--facade-v1-2');
});

describe('substitutions', () => {
  it('refuses a circle', () => {
    expect(listFaults('|a|\n\n.. |a| replace:: x |a|')).toEqual(['malformed-block']);
  });

  it('stops a text that doubles at every step', () => {
    const steps = Array.from(
      { length: 50 },
      (_, n) => `.. |s${n}| replace:: |s${n + 1}| |s${n + 1}|`,
    );
    const source = `|s0|\n\n${steps.join('\n')}\n.. |s50| replace:: end`;
    expect(listFaults(source)).toEqual(['too-complex']);
    expect(compatibleMarkdown(source).length).toBeLessThan(200_000);
  });

  it('warns of one that nothing uses', () => {
    expect(parseRst('.. |a| replace:: lost').cautions).toMatchObject([{ kind: 'hidden-text' }]);
  });
});

describe('JSON code', () => {
  it.each([
    ['{"NaN": [NaN, -Infinity]}', []],
    ['{"a": 1,}', ['malformed-block']],
    ['-NaN', ['malformed-block']],
  ])('judges %s', (code, faults) => {
    expect(listFaults(`.. code:: json\n\n   ${code}`)).toEqual(faults);
  });

  it('is stored without its language if it comes from Markdown and does not parse', () => {
    expect(MARKUPS.md.toRst('```json\n[...]\n```')).toBe('::\n\n   [...]');
  });
});

describe('tables', () => {
  const grid = [
    '+-----+-----+',
    '| Ports     |',
    '+=====+=====+',
    '| 日  | *a* |',
    '|     +-----+',
    '|     | <b> |',
    '+-----+-----+',
  ].join('\n');

  it('keeps the head and the spans in compatible Markdown', () => {
    expect(listFaults(grid)).toEqual([]);
    expect(compatibleMarkdown(grid).split('\n')).toEqual([
      '<table>',
      '<thead>',
      '<tr><th class="head" colspan="2"><p>Ports</p></th>',
      '</tr>',
      '</thead>',
      '<tbody>',
      '<tr><td rowspan="2"><p>日</p></td>',
      '<td><p><em>a</em></p></td>',
      '</tr>',
      '<tr><td><p>&lt;b&gt;</p></td>',
      '</tr>',
      '</tbody>',
      '</table>',
    ]);
  });

  it.each([
    [grid, '| Ports |  |\n| --- | --- |\n| 日 | *a* |\n|  | \\<b> |'],
    ['== ==\nk  ``a|b``\n\n   more\n== ==', '|  |  |\n| --- | --- |\n| k | `a\\|b` more |'],
  ])('writes a table in clean Markdown', (rst, clean) => {
    expect(cleanMarkdown(parseRst(rst).blocks)).toBe(clean);
  });

  it('lets no blank line in a cell end the HTML', () => {
    const rst = '== ==\nk  ::\n\n     a\n\n     [b](c)\n== ==';
    expect(marked.parse(compatibleMarkdown(rst))).toContain('<pre>a&#10;\n[b](c)</pre>');
  });

  it.each([
    ['+---+\n| a\n+---+', 'malformed-block', '| a'],
    ['+---+\n| a |', 'malformed-block', '+---+'],
    ['+---+---+\n| a | b |\n+---+   |\n| c     |\n+-------+', 'malformed-block', '| a | b |'],
    ['== ==\nlong b\n== ==', 'malformed-block', 'long b'],
    ['== ==\na  b\n== ===', 'malformed-block', '== ==='],
    ['== ==\na  b\n-  --\n== ==', 'malformed-block', '-  --'],
    ['+---+\n| a |\n+---+\ntext', 'malformed-block', 'text'],
    ['== ==\n日 see port_\n== ==', 'unknown-target', 'port_'],
    ['== ==\na  .. raw:: html\n== ==', 'unsafe-directive', '.. raw:: html'],
  ])('places the fault in %j', (source, kind, place) => {
    const { faults } = parseRst(source);
    expect(faults.map((fault) => [fault.kind, source.slice(fault.start, fault.end)])).toEqual([
      [kind, place],
    ]);
  });

  it('keeps the words of a row that RST skips, and warns', () => {
    const { blocks, faults, cautions } = parseRst('== ===\n   top\na  b\n== ===');
    expect(faults).toEqual([]);
    expect(cautions).toMatchObject([{ kind: 'hidden-text' }]);
    expect(cleanMarkdown(blocks)).toContain('| top |');
  });

  it('refuses a square of cells', () => {
    const border = '= '.repeat(1000);
    expect(listFaults(`${border}\n${'a\n'.repeat(1000)}${border}`)).toEqual(['too-complex']);
  });
});
