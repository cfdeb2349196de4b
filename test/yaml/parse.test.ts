import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, parseDocument } from 'yaml';
import { isProblem } from '../../src/base/problem.js';
import { makeSource } from '../../src/base/source.js';
import { generalParse } from '../../src/yaml/read/general.js';
import type { YamlNode } from '../../src/yaml/node.js';
import { parseYaml } from '../../src/yaml/read/parse-yaml.js';
import { quickParse } from '../../src/yaml/read/quick.js';
import { ESCAPES, flowScalars, RUNS, yamlTexts } from './yaml-texts.js';

/** With these options the package gives every scalar as text. */
const AS_TEXT = { version: '1.1', schema: 'failsafe' } as const;

function dataOf(node: YamlNode): unknown {
  if (node.kind === 'scalar') return node.text;
  if (node.kind === 'list') return node.items.map(dataOf);
  return Object.fromEntries(node.pairs.map(({ key, value }) => [key.text, dataOf(value)]));
}

/** Both readers share one decoder of scalars, so only the package's own values can show it wrong. */
function expectValuesOfPackage(text: string) {
  const expected: unknown = parse(text, AS_TEXT);
  expect(dataOf(generalParse(text))).toEqual(expected);
  const quick = quickParse(text);
  if (quick) expect(dataOf(quick)).toEqual(expected);
}

test.each(ESCAPES)('the escape %j has the value that the yaml package gives', (escape) => {
  expectValuesOfPackage(`- "a${escape}b"\n`);
});

test('plain and quoted scalars have the values that the yaml package gives', () => {
  const property = fc.property(flowScalars, (scalar) => expectValuesOfPackage(`a: ${scalar}\n`));
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 5 });
});

test('what the quick reader reads has the values that the yaml package gives', () => {
  let compared = 0;
  const property = fc.property(yamlTexts, (text) => {
    // libyaml takes more than the package, and differs from it in two ways: it keeps an empty line
    // after an escaped line break, and adds no line break to a block scalar that ends the file.
    if (!quickParse(text) || parseDocument(text, AS_TEXT).errors.length > 0) return;
    if (/\\\r?\n\s*\n/.test(text) || !text.endsWith('\n')) return;
    compared += 1;
    expectValuesOfPackage(text);
  });
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 5 });
  expect(compared).toBeGreaterThan(RUNS.numRuns / 6);
});

test("the quick reader gives up, or gives the general reader's nodes", () => {
  let read = 0;
  const property = fc.property(yamlTexts, (text) => {
    const quick = quickParse(text);
    if (!quick) return;
    read += 1;
    expect(quick).toEqual(generalParse(text));
  });
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 5 });
  expect(read).toBeGreaterThan(RUNS.numRuns / 3);
});

test.each([
  '- { role: web, tags: [a, "b c"], port: 80 }\n',
  'a: >-\n  {{\n    b\n\n    | c\n  }}\n  d\n',
  'a: -1\nb: --force\n',
  '---\n- a: b\n...\n',
])('the quick reader takes %j, as playbooks often have it', (text) => {
  expect(quickParse(text)).toEqual(generalParse(text));
});

test("a node keeps an application's tag, through an alias too", () => {
  const root = parseYaml(makeSource('a.yml', '- &a !unsafe x\n- *a\n- !unsafe [x]\n- !!str x\n'));
  const tags = 'items' in root ? root.items.map(({ tag }) => tag) : [];
  expect(tags).toEqual(['!unsafe', '!unsafe', '!unsafe', undefined]);
});

test('any text gives nodes, or a problem that lies inside it', () => {
  const property = fc.property(fc.oneof(yamlTexts, fc.string({ unit: 'binary' })), (text) => {
    const result = parseYaml(makeSource('a.yml', text));
    const { start, end } = isProblem(result) ? result.range : result;
    expect([0, start, end, text.length]).toEqual(
      [0, start, end, text.length].sort((a, b) => a - b),
    );
  });
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 5 });
});

test('quoted text may go on unindented, even with the mark of a block scalar', () => {
  const root = parseYaml(makeSource('a.yml', "- &a >\n  one\n- 'needs\n>= 2'\n"));
  expect(root).toMatchObject({ items: [{ text: 'one\n' }, { text: 'needs >= 2' }] });
});
