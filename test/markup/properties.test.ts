import fc from 'fast-check';
import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../src/base/problem.js';
import { prefixLines } from '../../src/markup/block-layout.js';
import {
  cleanMarkdown,
  escapeClean,
  escapeCleanCell,
} from '../../src/markup/markdown/write-clean.js';
import { compatibleMarkdown } from '../../src/markup/markdown/write-compatible.js';
import { parseMarkdown } from '../../src/markup/markdown/parse-markdown.js';
import { parseRst } from '../../src/markup/rst/parse-rst.js';
import { escapeRst, writeRst } from '../../src/markup/rst/write-rst.js';
import { allInlines, plainText, type Block } from '../../src/markup/text-tree.js';
import { RUNS, soup, text, tree } from './arbitraries.js';
import { meaningOfMarkdown, meaningOfTree } from './meaning.js';

function holds<Input>(inputs: fc.Arbitrary<Input>, check: (input: Input) => void): () => void {
  return () =>
    fc.assert(
      fc.property(inputs, (input) => void check(input)),
      RUNS,
    );
}

function expectWords(source: string, output: string): void {
  const decoded = output.replace(/&#(\d+);/g, (_, code: string) =>
    String.fromCodePoint(Number(code)),
  );
  expect((source.match(/word\d+x/g) ?? []).filter((word) => !decoded.includes(word))).toEqual([]);
}

function textAndTargets(blocks: Block[]): string {
  const urls = allInlines(blocks).map((inline) => (inline.kind === 'link' ? inline.url : ''));
  return [plainText(blocks), ...urls].join(' ');
}

const line = text.map((words) => words.replace(/\s+/g, ' ').trim()).filter((words) => words !== '');
/** Comments and link targets are not meant to be shown. */
const visibleSoup = soup.filter(
  (source) => !/(?:\.\.|__)(?:\s(?!note:: )|$)|\]:|(?:```|~~~).*word/.test(source),
);

describe.each([
  ['RST', parseRst],
  ['Markdown', parseMarkdown],
])('the %s parser', (_, parse) => {
  it(
    'takes any text, and gives ranges inside it',
    holds(fc.oneof(soup, fc.string({ unit: 'binary' })), (source) => {
      const { blocks, faults } = parse(source);
      const ranges = [
        ...allInlines(blocks),
        ...faults,
        ...faults.flatMap((fault) => fault.fix ?? []),
      ];
      expect(
        ranges.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length)),
      ).toEqual([]);
    }),
  );

  it(
    'points each node at its own words',
    holds(visibleSoup, (source) => {
      for (const inline of allInlines(parse(source).blocks)) {
        if ('text' in inline && inline.end > inline.start)
          expectWords(inline.text, source.slice(inline.start, inline.end));
      }
    }),
  );

  it(
    'drops no word, and neither does a writer or a fix',
    holds(visibleSoup, (source) => {
      const { blocks, faults } = parse(source);
      for (const output of [textAndTargets(blocks), cleanMarkdown(blocks), writeRst(blocks)])
        expectWords(source, output);
      for (const fault of faults) expectWords(source, applyEdits(source, fault.fix ?? []));
    }),
  );

  it(
    'gives trees that make faultless RST',
    holds(soup, (source) => expect(parseRst(writeRst(parse(source).blocks)).faults).toEqual([])),
  );
});

describe('compatible Markdown', () => {
  const pieces = [
    ...'a  ().,:/_-#<',
    '``',
    ' ``b``',
    ' ``',
    'c`` ',
    ' https://d.example',
    '(http://e',
  ];
  const usualEntry = fc
    .array(fc.constantFrom(...pieces), { maxLength: 8 })
    .map((parts) => `a${parts.join('')}`);

  it(
    'is the same with and without the short cut for one line',
    holds(usualEntry, (entry) =>
      expect(compatibleMarkdown(entry)).toBe(compatibleMarkdown(`\n${entry}`)),
    ),
  );

  it(
    'drops no word',
    holds(visibleSoup, (source) => expectWords(source, compatibleMarkdown(source))),
  );

  it(
    'lets no tag through',
    holds(soup, (source) => expect(marked.parse(compatibleMarkdown(source))).not.toContain('<b>')),
  );
});

describe('clean Markdown', () => {
  it(
    'means to marked what the tree means, alone and as a list item',
    holds(tree, (blocks) => {
      const markdown = cleanMarkdown(blocks);
      expect(meaningOfMarkdown(markdown), markdown).toBe(meaningOfTree(blocks, 'markdown'));
      expect(meaningOfMarkdown(prefixLines(markdown, '- ')), markdown).toBe(
        meaningOfTree([{ kind: 'list', items: [blocks] }], 'markdown'),
      );
    }),
  );

  it(
    'keeps plain text plain in a heading, a link, an item and a cell',
    holds(line, (words) => {
      const escaped = escapeClean(words);
      expect(meaningOfMarkdown(`# ${escaped}`)).toBe(`⟦h1${words}⟧`);
      expect(meaningOfMarkdown(`- ${escaped}`)).toBe(`⟦list⟦li⟦p${words}⟧⟧⟧`);
      expect(meaningOfMarkdown(`[${escaped}](u)`)).toBe(`⟦p${words.replace(/\S/gu, '$&‹u›')}⟧`);
      expect(meaningOfMarkdown(`| ${escapeCleanCell(words)} |\n| - |`)).toBe(
        `⟦table⟦thead⟦tr⟦th${words}⟧⟧⟧⟧`,
      );
    }),
  );
});

describe('written RST', () => {
  it(
    'reads back as the same tree',
    holds(tree, (blocks) => {
      const rst = writeRst(blocks);
      const { blocks: read, faults } = parseRst(rst);
      expect(faults, rst).toEqual([]);
      expect(meaningOfTree(read, 'rst'), rst).toBe(meaningOfTree(blocks, 'rst'));
    }),
  );

  it(
    'keeps plain text plain',
    holds(line, (words) => {
      const { blocks, faults } = parseRst(escapeRst(words));
      expect(faults).toEqual([]);
      expect(meaningOfTree(blocks, 'rst')).toBe(`⟦p${words}⟧`);
    }),
  );
});
