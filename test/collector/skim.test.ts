import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldSkimmer } from '../../src/collector/skim.js';
import { isProblem } from '../../src/base/problem.js';
import { makeSource } from '../../src/base/source.js';
import { getItems, getText, getValue, type YamlNode } from '../../src/yaml/node.js';
import { parseYaml } from '../../src/yaml/read/parse-yaml.js';
import { PROPERTY } from './tree.js';

const KEYS = ['one', 'two'];
const skim = fieldSkimmer(KEYS);

test('reads the wanted keys and no others', () => {
  const fields = skim('\n---\n  # note\n  other: [\n    one: 1\n  two: 2.10\n');
  expect([...fields!].map(([key, { node }]) => [key, getText(node)])).toEqual([['two', '2.10']]);
});

test.each([
  'a: &x 1\none: *x',
  'a: 1\n<<: {one: 1}',
  '"one": 1',
  'one: 1\none: 2',
  '{one: 1}',
  'a: "x\ny"',
  '',
])('leaves %j to the parser', (yaml) => {
  expect(skim(yaml)).toBeUndefined();
});

test('agrees with the parser', () => {
  const value = fc.constantFrom(
    ...[
      ' a b',
      ' 2.10 ',
      ' null',
      " 'it''s'",
      ' "a\\tb"',
      ' a # b',
      ' a#b',
      ' http://a',
      ' a\n  b',
      ' a\n\n  b',
    ],
    ...[
      '',
      ' >\n  a\n  b\n',
      ' |+\n  one: 1\n',
      '\n- a.b\n- c',
      '\n  - a\n  - b\n    c',
      '\n  - a\n\n  # b\n  - c',
    ],
    ...[
      ' [a, b]',
      ' [\n  a\n]',
      '\n  one: 1',
      ' &x a',
      ' *x',
      ' !!str 1',
      ' "a\n  b"',
      ' "a\nb"',
      ' é\xa0',
      ' a\t',
    ],
  );
  const entry = fc.tuple(fc.constantFrom('one:', 'two:', 'two :', 'a:', 'b:', '# c\nc:'), value);
  const facts = (node: YamlNode | undefined, offset = 0): unknown =>
    node?.kind === 'scalar'
      ? [getText(node), node.start + offset, node.end + offset]
      : [node?.kind, getItems(node).map((item) => facts(item, offset))];
  const layout = fc.tuple(
    fc.constantFrom('', '\n', '\n---\n'),
    fc.nat(4),
    fc.constantFrom('', '\n', '\n  '),
  );
  const property = fc.property(
    fc.array(entry, { minLength: 1, maxLength: 4 }),
    layout,
    (entries, [head, indent, tail]) => {
      const body = entries.map((parts) => parts.join('')).join('\n');
      const yaml = head + body.replace(/^(?=.)/gm, ' '.repeat(indent)) + tail;
      const [root, fields] = [parseYaml(makeSource('test', yaml)), skim(yaml)];
      fc.pre(!isProblem(root) && fields !== undefined);
      for (const key of KEYS)
        expect(facts(fields.get(key)?.node, fields.get(key)?.offset)).toEqual(
          facts(getValue(root, key)),
        );
    },
  );
  fc.assert(property, PROPERTY);
});
