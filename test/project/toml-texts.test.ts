import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import { listTomlTexts } from '../../src/project/manifests/toml-texts.js';

function listStrings(value: unknown, keys: string[] = []): string[] {
  if (typeof value === 'string') return [JSON.stringify([keys, value])];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => listStrings(item, [...keys, key]));
}

function expectAgreement(toml: string) {
  const found = listTomlTexts(toml).map(({ keys, text }) => JSON.stringify([keys, text]));
  expect(found.sort()).toEqual(listStrings(parse(toml)).sort());
}

test('the strings are those of the parser, however they are written', () => {
  expectAgreement(`# it's "a" [comment]\r
a . "b.c" = 'x\\' # more\r
when = 1979-05-27 07:32:00Z
1.5 = "float?"
list = [ 1.5, "a", # ]
  ["b", {c = "d", e.f = ["g"], h = {}}], [], "", ]
long = """
q = "r" \\""" """""
raw = '''it's [x]''''
[[ p ]]
n = "1"
[p.meta]
n = "2"
[[p.sub]]
n = "3"
[[p]]
[[p.sub]]
n = "4"
[t.'cfg(a = "b")']
n = "5"`);
});

test('and for any data', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab"\'\\#[]{}=,. \n'), maxLength: 5 });
  const { table } = fc.letrec((tie) => ({
    table: fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('table'),
    ),
  }));
  fc.assert(fc.property(table, (data) => expectAgreement(stringify(data))));
});
