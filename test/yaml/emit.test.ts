import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeSource } from '../../src/base/source.js';
import { emitYaml, type YamlOut, type YamlStyle } from '../../src/yaml/write/emit.js';
import { isString, getItems, getValue } from '../../src/yaml/node.js';
import { parseYaml } from '../../src/yaml/read/parse-yaml.js';

const CLASSIC: YamlStyle = { nice: false, indentLists: false, step: 2 };
const NICE: YamlStyle = { nice: true, indentLists: true, step: 2 };
const map = (entries: Record<string, YamlOut>) => new Map(Object.entries(entries));
const words = (count: number) => Array(count).fill('wordwords').join(' ');

describe('layout', () => {
  const release = map({
    fragments: ['a.yml'],
    modules: [map({ name: 'ping', namespace: '' })],
    odd: [['x', null], [], map({}), { verbatim: '2.10' }],
  });

  test('lists stand under their key', () => {
    expect(emitYaml(release, CLASSIC)).toBe(
      "fragments:\n- a.yml\nmodules:\n- name: ping\n  namespace: ''\nodd:\n- - x\n  - null\n- []\n- {}\n- 2.10\n",
    );
  });

  test('follows the column, the step and indented lists', () => {
    const value = map({ changes: map({ bugfixes: ['a', 'b'], none: [] }) });
    expect(emitYaml(value, { ...NICE, step: 4 }, 1)).toBe(
      ' changes:\n     bugfixes:\n         - a\n         - b\n     none: []\n',
    );
  });

  test('a long or multi-line key takes the explicit form', () => {
    const key = 'k'.repeat(125);
    expect(emitYaml(map({ [key]: 'v' }), CLASSIC)).toBe(`${key}: v\n`);
    expect(emitYaml(map({ [key]: 'v' }), NICE)).toBe(`? ${key}\n: v\n`);
    expect(emitYaml(map({ 'a\nb': ['v'] }), CLASSIC)).toBe("? 'a\n\n  b'\n: - v\n");
  });
});

describe('quoting', () => {
  test.each(['1.0.0', 'y', '1e3', '089', '-x', 'a:b', 'a#b', "it's", 'a [b]', '2024-1-2'])(
    '%j is plain',
    (text) => {
      expect(emitYaml([text], CLASSIC)).toBe(`- ${text}\n`);
    },
  );

  const otherTypes = [
    '',
    '~',
    '=',
    '<<',
    'No',
    '1.10',
    '0x1F',
    '017',
    '1_000',
    '1:30',
    '.inf',
    '2024-01-02',
  ];
  const syntax = ['- a', '-', 'a: b', 'a:', 'a #b', '`a`', '*a', ' a', 'a ', '--- a', '...'];
  test.each([...otherTypes, ...syntax])('%j is quoted', (text) => {
    expect(emitYaml([text], CLASSIC)).toBe(`- '${text}'\n`);
  });

  test.each([
    ["'a'", "'''a'''"],
    ['a\nb\n', "'a\n\n  b\n\n  '"],
    ['a\n b', '"a\\n b"'],
    ['é漢😀\t"\\\xa0', String.raw`"\xE9\u6F22\U0001F600\t\"\\\_"`],
  ])('%j is written as %j', (text, written) => {
    expect(emitYaml([text], CLASSIC)).toBe(`- ${written}\n`);
  });
});

describe('folding', () => {
  test('happens at the first space past column 80', () => {
    expect(emitYaml([words(10)], CLASSIC)).toBe(`- ${words(8)}\n  ${words(2)}\n`);
    expect(emitYaml([words(10)], CLASSIC, 10)).toBe(
      `          - ${words(7)}\n            ${words(3)}\n`,
    );
  });

  test('skips double spaces unless they can be escaped', () => {
    expect(emitYaml([`${words(8)}  a b`], CLASSIC)).toBe(`- ${words(8)}  a\n  b\n`);
    expect(emitYaml([`${words(8)}  é`], CLASSIC)).toBe(`- "${words(8)}\n  \\ \\xE9"\n`);
  });

  test('of double-quoted text differs between the styles', () => {
    expect(emitYaml([`${words(8)} é`], CLASSIC)).toBe(`- "${words(8)}\n  \\xE9"\n`);
    expect(emitYaml([`${words(8)} é`], NICE)).toBe(`- "${words(8)}\\\n  \\ \\xE9"\n`);
  });
});

test('any string survives being written and read again', () => {
  const pieces = fc.constantFrom(
    ...' \n\r\t\'"\\#:-?.01é\x85\xa0\u2028\ufeff😀',
    ' ',
    '---',
    'no',
    words(3),
  );
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.string({ unit: pieces, size: 'medium' }),
  );
  const property = fc.property(
    text,
    text,
    fc.constantFrom(CLASSIC, NICE),
    fc.nat(12),
    (key, value, style, column) => {
      const root = parseYaml(
        makeSource('test', emitYaml(new Map([[key, [value, map({ value })]]]), style, column)),
      );
      if ('rule' in root) throw new Error(root.message);
      const [item, nested] = getItems(getValue(root, key));
      const read = [item, getValue(nested, 'value')].map((node) => isString(node) && node.text);
      expect(read).toEqual([value, value]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
});
