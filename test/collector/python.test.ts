import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  findAssignments,
  buildAssignmentPatterns,
} from '../../src/collector/python/assignments.js';
import { jinjaNames } from '../../src/collector/python/jinja-names.js';
import { isSameCode } from '../../src/collector/python/same-code.js';
import { PROPERTY } from './tree.js';

const DOC = buildAssignmentPatterns('DOC', 'module');
const read = (source: string) => findAssignments(source, DOC).map(({ value }) => value?.text);

describe('string literals', () => {
  test.each([
    [`DOC = '''a\n'b' '''`, "a\n'b' "],
    [String.raw`DOC = "\t\x41\101\u00e9\U0001F600\"\\\d\N{DASH}"`, '\tAAé😀"\\\\d\\N{DASH}'],
    [String.raw`DOC = R'''a\n\''''`, String.raw`a\n\'`],
    [String.raw`DOC = b'\x41\u0041'`, String.raw`A\u0041`],
    [`DOC = f'{{a}}' '{{b}}'`, '{a}{{b}}'],
    ['DOC = \\\n  """a\\\nb"""', 'ab'],
    ['DOC = """a\r\nb\\\r\nc"""\r\n', 'a\nbc'],
    [`DOC = (  # it's long\n  'a'\n  u"b" +\n  ('c')\n)`, 'abc'],
    [`DOC: Final[str] = OTHER = 'a'; x = 1`, 'a'],
    [`DOC=''`, ''],
  ])('%j', (source, value) => {
    expect(read(source)).toEqual([value]);
  });

  test.each([
    `'a' % b`,
    `'a'.strip()`,
    `f'{a}'`,
    `'a' + b`,
    `('a',)`,
    `'a' +`,
    `'''a`,
    `'a\n'`,
    '',
  ])('%j is no literal', (value) => {
    expect(read(`DOC = ${value}`)).toEqual([undefined]);
  });

  test.each([
    `"""\nDOC = 'no'\n"""`,
    `x = '\\\nDOC = "no"'`,
    `# DOC = ''' it's`,
    `f(\nDOC='no')`,
    `class A:\n    DOC = 'no'`,
    `DOC == 'no'\nDOCS = 'no'\nDOC: str`,
    `x = "unclosed`,
  ])('is not fooled by %j', (decoy) => {
    expect(read(`${decoy}\nDOC = 'yes'\n${decoy}`)).toEqual(['yes']);
  });

  test('reads back any string in any form', () => {
    const hex = (character: string, digits: number) =>
      character.codePointAt(0)!.toString(16).padStart(digits, '0');
    const unit = fc.oneof(
      fc.constantFrom(...'\'"\\\n\r{}#a0 '),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    );
    const piece = fc
      .record({
        text: fc.string({ unit }),
        prefix: fc.constantFrom('', 'u', 'f', 'r', 'R', 'rf'),
        quote: fc.constantFrom("'", '"', "'''", '"""'),
        escapeAll: fc.boolean(),
        joint: fc.constantFrom(' ', ' + ', ' \\\n', '\n', " # it's\n+"),
      })
      .map(({ text, prefix, quote, escapeAll, joint }) => {
        const raw = /r/i.test(prefix);
        const unsafe = new RegExp(`[\\\\\\r${quote[0]}${quote.length === 1 ? '\\n' : ''}]`, 'g');
        const value = raw ? text.replace(unsafe, '') : text;
        const escaped = escapeAll
          ? value.replace(/[^]/gu, (character) => `\\U${hex(character, 8)}`)
          : value.replace(unsafe, (character) =>
              character < ' ' ? `\\x${hex(character, 2)}\\\n` : `\\${character}`,
            );
        const body = raw ? value : escaped;
        return {
          value,
          joint,
          source:
            prefix + quote + (/f/.test(prefix) ? body.replace(/[{}]/g, '$&$&') : body) + quote,
        };
      });
    const property = fc.property(
      fc.array(piece, { minLength: 1 }),
      fc.constantFrom('\n', '\r\n'),
      (pieces, lineEnd) => {
        const expression = pieces
          .map(({ joint, source }, index) => (index > 0 ? joint : '') + source)
          .join('');
        const source = `x = (${expression})\nDOC = (${expression})\ny = 1\n`.replaceAll(
          '\n',
          lineEnd,
        );
        expect(read(source)).toEqual([pieces.map(({ value }) => value).join('')]);
      },
    );
    fc.assert(property, PROPERTY);
  });

  test('nothing throws, whatever the source', () => {
    const words = [
      '\nDOC',
      '\nRETURN = ',
      "'''",
      '\\U99999999',
      'def filters(s):',
      ' return ',
      'dict',
      '.update',
    ];
    const unit = fc.constantFrom(...'\'"\\\n\r()[]{}#=:+;,. frx\0\u2028', ...words);
    const property = fc.property(fc.string({ unit, size: 'medium' }), (source) => {
      for (const { start, end } of findAssignments(source, DOC))
        expect(source.slice(start, end)).toMatch(/^DOC/);
      expect(isSameCode(source, `${source}\nrun()\n`)).toBe(false);
      expect(jinjaNames(source, 'filter')).toBeInstanceOf(Array);
    });
    fc.assert(property, PROPERTY);
  });
});

describe('jinjaNames', () => {
  const plugin = (body: string) =>
    `SHARED = {'shared': f}\ndef other():\n    return {'no': 1}\nclass FilterModule:\n    table = {'own': f}\n    def filters(self):\n        """return {'no': 1}"""\n        ${body.replaceAll('\n', '\n        ')}\n    def more(self):\n        return {'more': f}\n`;

  test.each([
    [
      `return {\n'a': f,  # 'no': f\n"b": partial(f, no={'no': 1}),\n'c': lambda x: SHARED,\n}`,
      ['a', 'b', 'c'],
    ],
    ['return dict(a=f, b=g(no=1))', ['a', 'b']],
    [`return dict([('a', f), ('b', g('no', 1))])`, ['a', 'b']],
    ['return self.table', ['own']],
    [`return {**SHARED, 'a': f, **self.more()}`, ['a', 'shared', 'more']],
    ['return {name: wrap(f) for name, f in self.table.items()}', ['own']],
    [
      `found = {'a': f}\nif ok:\n    found['b'] = f\nfound.update({'c': f}, d=f)\nreturn found`,
      ['a', 'b', 'c', 'd'],
    ],
    [`if ok:\n    return {'a': f}\nreturn {'a': g, 'b': g}`, ['a', 'b']],
    ['return discover()', []],
  ])('%j', (body, names) => {
    expect(jinjaNames(plugin(body), 'filter')).toEqual(names);
  });

  test('tests come from tests()', () => {
    const source = plugin(`return {'a': f}`);
    expect(jinjaNames(source, 'test')).toEqual([]);
    expect(jinjaNames(source.replace('def filters', 'def tests'), 'test')).toEqual(['a']);
  });
});
