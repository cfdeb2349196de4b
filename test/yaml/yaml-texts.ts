// Generated YAML, from tidy to broken.
import fc from 'fast-check';

export const RUNS = { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) };

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const joined = (part: fc.Arbitrary<string>, maxLength: number, between = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(between));

const word = fc.oneof(
  {
    weight: 4,
    arbitrary: oneOf(
      'a',
      'ping',
      'two words',
      '1.0.0',
      '2.10',
      'no',
      'é',
      '日本',
      '😀',
      'a:b',
      'a#b',
    ),
  },
  oneOf(
    '~',
    '-',
    '- x',
    '-x',
    '# c',
    "it''s",
    '\\n',
    '\\',
    '"',
    "'",
    ':',
    '?',
    ',',
    '[x]',
    '{',
    '*',
    '&',
    '%',
    '---',
  ),
);
const indent = fc.nat(6).map((width) => ' '.repeat(width));
const gap = fc.oneof(
  { weight: 3, arbitrary: fc.constant(' ') },
  fc.tuple(oneOf('\n', '\n\n', ' \n', '\n  \n', '\\\n'), indent).map((parts) => parts.join('')),
);
const words = fc
  .tuple(word, fc.array(fc.tuple(gap, word), { maxLength: 2 }))
  .map((parts) => parts.flat(2).join(''));

/** Writes a node, given the indentation of its parent. */
type Writer = (margin: string) => string;

const scalar = fc
  .tuple(
    words,
    oneOf('', '', '', "'", '"', '|', '>', '|-', '>-', '|+', '>2'),
    oneOf('', '', '', ' ', ' # note'),
  )
  .map(([text, mark, rest]): Writer => (margin) => {
    const below = (lines: string) => lines.replaceAll('\n', `\n${margin}  `);
    return /[|>]/.test(mark)
      ? ` ${mark}${rest}${below(`\n${text}`)}\n`
      : ` ${mark}${below(text)}${mark}${rest}\n`;
  });
const leaf = oneOf(
  '',
  ' []',
  ' {}',
  ' [a, b]',
  ' {a: b}',
  ' [a,\nb]',
  ` [ "a, b", 'c''d' , -1, two words ]`,
  ' { a: [1, {b: no}], "c": ~, d: x/y.z } # note',
  ' [a: b, c, ]',
  ' {a, b: , c:d}',
  ' --flag',
  ' a\n...',
  ' &x a',
  ' *x',
  ' !!str 1',
  ' "a\nb"',
).map(
  (text): Writer =>
    () =>
      `${text}\n`,
);
const key = oneOf('a:', 'b:', 'bugfixes:', 'add plugin.test:', '1.0.0:', "'q':", '"r s":', 'no:');

function collection(depth: number): fc.Arbitrary<Writer> {
  const value = fc.oneof(
    scalar,
    scalar,
    scalar,
    leaf,
    ...(depth > 0 ? [collection(depth - 1), collection(depth - 1)] : []),
  );
  const entry = fc.tuple(oneOf('', '', '', '', '\n', '# c\n', '     # c\n'), key, value);
  return fc
    .tuple(
      fc.boolean(),
      oneOf('', ' ', '  ', '  ', '    '),
      fc.array(entry, { minLength: 1, maxLength: 3 }),
    )
    .map(([isList, step, entries]) => (outer) => {
      const margin = outer + step;
      const lines = entries.map(
        ([above, name, write]) => `${above}${margin}${isList ? '-' : name}${write(margin)}`,
      );
      return `\n${lines.join('')}`;
    });
}

const tidy = fc
  .tuple(
    oneOf('', '', '---', '# top\n---'),
    collection(2),
    oneOf('\n', '\n', '\n', '\r\n'),
    fc.boolean(),
  )
  .map(([head, write, lineEnd, isEnded]) =>
    (head + write('')).slice(0, isEnded ? undefined : -1).replaceAll('\n', lineEnd),
  );

const mark = oneOf(
  ...' \n\t\r:-#"\'[]{},?|>&*!\\\xa0',
  ': ',
  '- ',
  '\n  ',
  '---\n',
  '...\n',
  '<<: ',
  '&x ',
  '*x',
);
const damaged = fc
  .tuple(tidy, fc.nat(400), fc.nat(2), mark)
  .map(([text, place, removed, added]) => {
    const characters = [...text];
    return characters.toSpliced(place % (characters.length + 1), removed, added).join('');
  });

export const yamlTexts = fc.oneof(tidy, tidy, damaged, damaged, joined(fc.oneof(mark, word), 10));

/** Every kind of escape that double quotes may hold. */
export const ESCAPES = [
  ...'0abt\tnvfre "/\\N_LP',
  'x41',
  'xE9',
  'u65e5',
  'U0001F600',
  '\n  ',
  '\r\n  ',
].map((rest) => `\\${rest}`);

const blank = oneOf(
  '',
  ' ',
  '  ',
  '\t',
  '\n ',
  ' \n   ',
  '\t\n \t',
  '\n\n ',
  '\n  \n\n ',
  '\r\n ',
  '\r\n\r\n ',
);
const spaced = (...texts: string[]) =>
  fc
    .tuple(
      joined(
        fc.tuple(oneOf(...texts), blank).map((parts) => parts.join('')),
        5,
      ),
      oneOf(...texts),
    )
    .map((parts) => parts.join(''));

/** Valid plain and quoted scalars, over one line or several. */
export const flowScalars = fc.oneof(
  spaced('a', 'é', '😀', '\\n', "it's", 'a:b', 'a#b'),
  spaced('', 'a', "''", '\\n', '"', '#').map((text) => `'${text}'`),
  // A letter follows each escape, as the package misreads an empty line after an escaped line break.
  spaced('', "'", '#', ...ESCAPES.map((escape) => `${escape}a`)).map((text) => `"${text}"`),
);
