import fc from 'fast-check';
import { makeText, type Block, type Inline } from '../../src/markup/text-tree.js';

export const RUNS = { seed: 20, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) };

const NOWHERE = { start: 0, end: 0 };
const MARKS = [
  ...'*`_|\\:<>[]()!#&~@.,-+="\'/;',
  '**',
  '``',
  '__',
  '::',
  '](',
  '&amp;',
  '<b>',
  '1.',
  '---',
];
const WORDS = [
  'a',
  'b2',
  'é',
  '日本',
  '🚀',
  '«',
  '—',
  'www.',
  'key:value',
  'https://a.example/b_c',
  'me@a.example',
];
const LINE_STARTS = [
  '\n',
  '\n\n',
  '\n  ',
  '\n\n   ',
  '\n- ',
  '\n1. ',
  '\n| ',
  '\n> ',
  '\n====\n',
  '\n```\n',
  '\t',
  '\r\n',
];

function joined(pieces: string[], maxLength: number): fc.Arbitrary<string> {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength, size: 'max' })
    .map((parts) => parts.join(''));
}

export const text = joined([...MARKS, ...WORDS, ...WORDS, ...Array<string>(10).fill(' '), '\n'], 7);

/** Markup of any quality, in which each `word` has a number of its own. */
export const soup = joined(
  [
    ...MARKS,
    ...LINE_STARTS,
    ...Array<string>(12).fill('word'),
    ...Array<string>(12).fill(' '),
    ':strong:',
    '\n\n.. note:: ',
  ],
  30,
).map((source) => {
  let count = 0;
  return source.replaceAll('word', () => `word${count++}x`);
});

const url = fc.constantFrom(
  'https://a.example/b_c?d=1&e=2#f',
  'https://a.example/(b)/__c__',
  'https://a.example/*b*&copy;_',
  'mailto:me@a.example',
  '../guide.html',
);
const leaf = text.map((words) => makeText(NOWHERE, words));
const link = (address: string, label: Inline): Inline => ({
  kind: 'link',
  url: address,
  form: 'labelled',
  children: [label],
  ...NOWHERE,
});
const inline: fc.Arbitrary<Inline> = fc.oneof(
  { weight: 4, arbitrary: leaf },
  fc
    .tuple(fc.constantFrom('literal', 'default-role'), leaf)
    .map(([kind, node]) => ({ ...node, kind })),
  fc
    .tuple(fc.constantFrom('emphasis', 'strong'), leaf)
    .map(([kind, node]) => ({ kind, children: [node], ...NOWHERE })),
  fc
    .tuple(url, leaf)
    .map(([address, label]) => link(address, label.text.trim() ? label : makeText(NOWHERE, 'a'))),
  url.map((address) => link(address, makeText(NOWHERE, address.replace('mailto:', '')))),
);
const inlines = fc.array(inline, { maxLength: 5 });
const filled = fc
  .tuple(inlines, inlines)
  .map(([before, after]) => [...before, makeText(NOWHERE, 'w'), ...after]);
const paragraph = fc
  .oneof(
    filled,
    inlines.filter((nodes) =>
      nodes.some((node) => (!('text' in node) ? node.kind === 'link' : node.text.trim())),
    ),
  )
  .map((nodes): Block => ({ kind: 'paragraph', inlines: nodes }));

function blocksOf(depth: number): fc.Arbitrary<Block[]> {
  const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 1, maxLength: 2 });
  if (depth === 0) return few(paragraph);
  const inner = blocksOf(depth - 1);
  const block = fc.oneof<fc.Arbitrary<Block>[]>(
    paragraph,
    paragraph,
    fc.record({ kind: fc.constant('heading'), inlines: filled }),
    fc.record({
      kind: fc.constant('list'),
      items: few(inner),
      firstNumber: fc.constantFrom(undefined, 1, 9),
    }),
    fc.record({
      kind: fc.constant('definitions'),
      items: few(fc.record({ term: filled, blocks: inner })),
    }),
    fc.record({ kind: fc.constant('lines'), lines: few(filled) }),
    fc.record({ kind: fc.constant('quote'), blocks: inner }),
    fc.record({
      kind: fc.constant('note'),
      title: fc.constantFrom('Note', 'Mind *this'),
      blocks: inner,
    }),
    fc.record({
      kind: fc.constant('code'),
      language: fc.constantFrom('', 'text'),
      text: text.map((code) => `w${code}`),
    }),
  );
  return few(block);
}

export const tree = fc.oneof(blocksOf(0), blocksOf(2));
