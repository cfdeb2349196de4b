import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  type Files,
  FIRST_RELEASE,
  HISTORY,
  plugin,
} from '../support.js';
import { DATE } from './processes.js';

const MIB = 1024 * 1024;
const FRAGMENT = 'changelogs/fragments/1-fix.yml';
const TEMPLATE = 'changelogs/templates/changelog.liquid';
const MARKDOWN = { [CONFIG]: config('fraglog:\n  fragment_markup: md\n') };
const SMALL_HEAP = { node: ['--max-old-space-size=256'] };

const entry = (text: string) => `bugfixes:\n  - ${JSON.stringify(text)}\n`;
const padded = (text: string, size: number) => `${text}#`.padEnd(size, '.');
const levels = Array.from(
  { length: 30 },
  (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]\n`,
);
const ALIAS_BOMB = `l0: &l0 text\n${levels.join('')}`;

/** The first line of a refusal. */
function refusal(files: Files, ...args: string[]) {
  const { status, stdout, stderr } = collection(files).spawn(SMALL_HEAP, ...args);
  expect(status, stderr).toBe(args[0] === 'lint' ? 3 : 5);
  return stdout || stderr;
}

describe('a fragment past a limit is refused by name', () => {
  test.each([
    ['size', {}, padded(entry('Mend.'), MIB + 1), 'larger than the limit of 1 MiB'],
    [
      'size in Markdown',
      MARKDOWN,
      padded(entry('Mend.'), MIB / 16 + 1),
      'larger than the limit of 64 KiB',
    ],
    [
      'lines in Markdown',
      MARKDOWN,
      entry(`- a\n${'b\n'.repeat(9000)}`),
      'may have at most 500 lines',
    ],
    ['brackets', {}, '['.repeat(MIB), 'deeper than the limit of 64 levels'],
    ['dashes', {}, `${'- '.repeat(65)}a\n`, 'deeper than the limit of 64 levels'],
    ['aliases', {}, ALIAS_BOMB, 'aliases expand to more than the limit of 4 MiB'],
    ['values', {}, `trivial: [${'a,'.repeat(MIB / 4)}]`, 'more than the limit of 500,000 values'],
    [
      'unindented lines',
      {},
      padded(`trivial: &a\n${'  - "a\nb"\n'.repeat(9)}`, MIB),
      'than the limit for a file',
    ],
  ])('%s', (_name, files, text, limit) => {
    const message = refusal({ ...files, [FRAGMENT]: text }, 'lint');
    expect(message).toMatch(new RegExp(`^${FRAGMENT}:\\d+:\\d+: .*${limit}.* \\[limit\\]\n$`));
  });
});

describe('so is a history or a config', () => {
  test.each([
    ['size', HISTORY, () => padded(FIRST_RELEASE, 16 * MIB + 1), 'larger than the limit of 16 MiB'],
    [
      'values',
      HISTORY,
      () => `a:\n${'- a\n'.repeat(3 * MIB)}`,
      'more than the limit of 500,000 values',
    ],
    ['aliases', CONFIG, () => config(ALIAS_BOMB), 'aliases expand to more than the limit of 4 MiB'],
  ])('%s', (_name, file, text, limit) => {
    expect(refusal({ [file]: text() }, 'generate')).toMatch(
      new RegExp(`^${file}:\\d+:\\d+: .*${limit}`),
    );
  });

  test('a history that the release would take past the limit', () => {
    const files = { [HISTORY]: padded(FIRST_RELEASE, 16 * MIB), [FRAGMENT]: entry('Mend.') };
    expect(refusal(files, 'release')).toContain(
      `${HISTORY}:1:1: the history would exceed the limit of 16 MiB`,
    );
  });

  test('a pattern that backtracks', () => {
    const files = {
      [CONFIG]: config("use_semantic_versioning: false\npre_release_tag_re: '(.*)*(.*)*x'\n"),
      [HISTORY]: FIRST_RELEASE.replace('1.0.0', `1${'.0'.repeat(30)}`),
    };
    expect(refusal(files, 'generate')).toContain(
      `${CONFIG}:9:21: "pre_release_tag_re" backtracks past the limit of`,
    );
  });
});

test('a plugin past the limit is named, and stops nothing', () => {
  const box = collection({
    'plugins/modules/big.py': padded(plugin('Big', '1.1.0'), 16 * MIB + 1),
  });
  const { status, stderr } = box.spawn(SMALL_HEAP, 'release', ...DATE);
  expect(stderr).toMatch(
    /plugins\/modules\/big\.py:1:1: warning: .*larger than the limit of 16 MiB/,
  );
  expect(status).toBe(0);
});

test('more than 100,000 fragments are refused before any is read', () => {
  const box = collection({ [FRAGMENT]: '' });
  // Hard links are made far faster than files, but a file may have only so many.
  for (let index = 0, original = ''; index < 100_000; index += 1) {
    const file = box.path(`changelogs/fragments/${index}.yml`);
    if (index % 1000 === 0) fs.writeFileSync((original = file), '');
    else fs.linkSync(original, file);
  }
  const { status, stderr } = box.spawn(SMALL_HEAP, 'lint');
  expect(stderr).toMatch(/fragments has more than the limit of 100,000 fragments/);
  expect(status).toBe(5);
});

describe('a template is stopped', () => {
  const times = (count: number, body: string) =>
    `{% for turn in (1..${count}) %}${body}{% endfor %}`;
  const doubled = (text: string, count: number) =>
    `{% assign s = '${text}' %}${times(count, '{% assign s = s | append: s %}')}`;
  const [TIME, TEXT] = [
    'does not end within the limit of 1 s',
    'more text than the limit of 4 MiB',
  ];
  const EITHER = `(?:${TIME}|${TEXT})`;

  test.each([
    ['loops', times(1000, times(1000, times(1000, ''))), EITHER],
    ['a huge range', times(1e9, ''), TEXT],
    ['recursion', "{% render 'changelog' %}", TIME],
    ['a growing string', doubled('ab', 60), TEXT],
    [
      'captured text',
      `{% capture s %}${times(1000, 'x'.repeat(500_000))}{% endcapture %}{{ s | upcase }}`,
      TEXT,
    ],
    ['markup of its own making', `${doubled('*a* ', 18)}{{ s | markup }}`, TEXT],
    [
      'one endless step',
      `{% assign s = 'a' | split: '' %}${times(60, '{% assign s = s | push: s %}')}{{ s }}`,
      EITHER,
    ],
  ])('%s', (_name, text, limit) => {
    expect(refusal({ [TEMPLATE]: text }, 'generate')).toMatch(
      new RegExp(`^${TEMPLATE}:1:\\d+: .*${limit}`),
    );
  });
});

test('a template that asks for the contents again and again gets them once', async () => {
  const text = "{% for turn in (1..300) %}{{ 'a' | contents }}{% endfor %}\n{{ 'b' | heading: 1 }}";
  const box = collection({ [TEMPLATE]: text });
  await box.ok('generate');
  expect(box.read('CHANGELOG.md').match(/href/g)).toHaveLength(1);
});

test('a fragment of exactly 1 MiB, all unclosed markup, is read on a small heap', () => {
  const text = padded(entry('*a `b ``c |d [e]( '.repeat(58_000)), MIB);
  expect(refusal({ [FRAGMENT]: text }, 'lint')).toMatch(
    /^changelogs.*1-fix\.yml:2:6: "\*" opens emphasis/,
  );
});

test("a pattern of the project's own, within the limit, tells pre-releases apart", async () => {
  const box = collection({
    [CONFIG]: config(
      "use_semantic_versioning: false\npre_release_tag_re: '(?i)(?P<dev>\\.DEV\\d+)\\Z'\n",
    ),
    [HISTORY]: 'releases:\n  0.9.0rc1:\n  1.0.0.dev1:\n  1.0.0:\n  1.1.0.dev1:\n',
  });
  await box.ok('generate');
  expect(box.read('CHANGELOG.rst').match(/^v.*/gm)).toEqual(['v1.1.0.dev1', 'v1.0.0', 'v0.9.0rc1']);
});
