import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isProblem } from '../../src/base/problem.js';
import { makeSource } from '../../src/base/source.js';
import { rangeInSource } from '../../src/yaml/read/locate.js';
import { isString, getItems, getValue, walk, type YamlScalar } from '../../src/yaml/node.js';
import { parseYaml } from '../../src/yaml/read/parse-yaml.js';
import { type Fragment, parseFragment } from '../../src/project/fragments/fragments.js';
import { openProject } from '../../src/loader/open-project.js';
import { fixFragment } from '../../src/validator/fixes/apply.js';
import { FragmentLinter } from '../../src/validator/linter.js';
import { collection } from '../support.js';

const RUNS = { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 500) };
const lineEnds = fc.constantFrom('\n', '\r\n');

/** Gives each `W` (a word) and `C` (a comment) a number of its own, so that it can be followed. */
function numbered(text: string) {
  let count = 0;
  return text.replace(/[WC]/g, (letter) => `${letter}${(count += 1)}x`);
}

const piece = fc.oneof(
  fc.constant('W'),
  fc.constantFrom(
    ...[
      'W:',
      'W -',
      '#1W',
      '``W``',
      '`W`',
      '*W',
      'W_',
      '[W](https://e.org/W)',
      '"W"',
      "W's",
      '"W',
      'W\\d',
      '[W]',
      '{W}',
      '!W',
      '&W',
      '@W',
    ],
    ...['W\n    W', 'W\n  W', 'W\n\n    W'],
  ),
);
const prose = fc
  .array(piece, { minLength: 1, maxLength: 4 })
  .map((pieces) => `${pieces.join(' ')} W.`);
const scalar = fc
  .tuple(prose, fc.constantFrom('%', '%', '% # C', '"%"', "'%' # C", '>-\n    %', '| # C\n    %'))
  .map(([text, form]) => form.replace('%', () => text));
const item = fc.tuple(
  fc.constantFrom('  - ', '  - ', '  - ', '  - ', '- ', ' - ', '\t- ', '  # C\n  - '),
  scalar,
);
const section = fc
  .tuple(
    fc.constantFrom(
      'bugfixes',
      'bugfixes',
      'bugfix',
      'trivial',
      'features',
      'release_summary',
      '- bugfixes',
      '# C\nbugfixes',
    ),
    fc.oneof(
      {
        weight: 4,
        arbitrary: fc
          .tuple(fc.constantFrom(':', ':', ': # C', ''), fc.array(item, { maxLength: 3 }))
          .map(([colon, items]) => [colon, ...items.map((parts) => parts.join(''))].join('\n')),
      },
      {
        weight: 1,
        arbitrary: fc.tuple(fc.constantFrom(': ', ':\n  '), scalar).map((parts) => parts.join('')),
      },
    ),
  )
  .map((parts) => parts.join(''));
const fragmentTexts = fc
  .tuple(fc.array(section, { minLength: 1, maxLength: 3 }), fc.constantFrom('\n', ''), lineEnds)
  .map(([sections, last, lineEnd]) =>
    numbered(`---\n${sections.join('\n')}${last}`).replaceAll('\n', lineEnd),
  );

function wordsIn(text: string): string[] {
  return (text.match(/[WC]\d+x/g) ?? []).sort();
}

/** The words that YAML reads, as opposed to those in comments. */
function wordsRead({ root }: Fragment) {
  const texts: string[] = [];
  if (root) walk(root, (node) => node.kind === 'scalar' && texts.push(node.text));
  return wordsIn(texts.join(' '));
}

test('--fix settles, keeps words, comments and line ends, and breaks nothing', async () => {
  const linter = new FragmentLinter(openProject({ cwd: collection().root }), true);
  const fix = (fragment: Fragment) => fixFragment(fragment, (each) => linter.checkFragment(each));
  const property = fc.property(fragmentTexts, (text) => {
    const before = parseFragment('a.yml', makeSource('a.yml', text));
    const after = fix(before);
    expect(fix(after).file.text).toBe(after.file.text);
    expect(wordsIn(after.file.text)).toEqual(wordsIn(text));
    expect(after.file.text).not.toMatch(text.includes('\r') ? /(?<!\r)\n|\r(?!\n)/ : /\r/);
    if (!before.root) return;
    expect(after.root).toBeDefined();
    // A file that reads as one text has no entries or comments to compare yet.
    if (before.root.kind === 'scalar') return;
    const [read, readNow] = [wordsRead(before), wordsRead(after)];
    expect(read.filter((word) => !readNow.includes(word))).toEqual([]);
    // A comment behind a cut is a part of what was cut off.
    if (!text.includes('#1'))
      expect(readNow.filter((word) => word.startsWith('C') && !read.includes(word))).toEqual([]);
  });
  fc.assert(property, RUNS);
});

const GAPS = [' ', '  ', '\n    ', ' \n     ', '\n\n    ', ' é ', ' 🙂', '\xa0', ' \t'];
const STYLES = [
  { form: '%', gaps: GAPS },
  { form: "'%'", gaps: [...GAPS, "''", " '''' ", '"', '\\', '\n'] },
  {
    form: '"%"',
    gaps: [
      ...GAPS,
      "'",
      '\\"',
      '\\\\',
      '\\n',
      '\\t',
      '\\ ',
      '\\_',
      '\\L',
      '\\x41',
      '\\u00e9',
      '\\U0001F642',
      '\\\n    ',
      '\n',
    ],
  },
  ...['|', '>', '|+ # why', '>-', '>2'].map((header) => ({
    form: `${header}\n    %`,
    gaps: [...GAPS, ' # ', "''", '\\'],
  })),
];

test('rangeInSource points at the same characters in every scalar style', () => {
  const sources = fc
    .constantFrom(...STYLES)
    .chain(({ form, gaps }) =>
      fc
        .tuple(fc.array(fc.constantFrom('W', ...gaps), { maxLength: 12 }), lineEnds)
        .map(([parts, lineEnd]) =>
          numbered(`a:\n  - ${form.replace('%', () => `W${parts.join('')}W`)}\n`).replaceAll(
            '\n',
            lineEnd,
          ),
        ),
    );
  const property = fc.property(sources, (source) => {
    const root = parseYaml(makeSource('a.yml', source));
    const node = isProblem(root) ? undefined : getItems(getValue(root, 'a'))[0];
    expect(isString(node)).toBe(true);
    const placed = [...(node as YamlScalar).text.matchAll(/W\d+x/g)].map(({ 0: word, index }) => {
      const { start, end } = rangeInSource(source, node as YamlScalar, {
        start: index,
        end: index + word.length,
      });
      return source.slice(start, end);
    });
    expect(placed).toEqual(source.match(/W\d+x/g));
  });
  fc.assert(property, RUNS);
});
