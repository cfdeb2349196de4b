import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  FIRST_RELEASE,
  fragments,
  HISTORY,
  plugin,
  Sandbox,
  mapInTurn,
} from '../support.js';
import {
  bugfixes,
  type Case,
  expectCases,
  filesAndRules,
  NO_CONVENTIONS,
  report,
} from './cases.js';

const entry = (marked: string, fixed?: string): Case => [
  bugfixes(marked),
  fixed && bugfixes(fixed),
];
const block = (text: string) => `|\n${text.replace(/^(?=.)/gm, '    ')}`;
const MARKDOWN = `${NO_CONVENTIONS}  fragment_markup: md\n`;

test('a # that ends a sentence early, wherever it stands', async () => {
  await expectCases([
    entry('Allow the\n    «trailing-comment»# sign in names.', '"Allow the\n    # sign in names."'),
    entry('Allow the\n  «trailing-comment»# sign in names.'),
    entry('Mend the crash from\n«trailing-comment»#12 on start.'),
    entry('«truncated-entry»#12 is\n    mended.', '"#12 is\n    mended."'),
    entry('"Allow the" «trailing-comment»# sign in names.'),
    entry('> «trailing-comment»#12 is\n    mended.'),
    entry('>\n      Allow the\n    «trailing-comment»# sign in names.'),
    entry('Mend it.\n    # Ask for a review.'),
    entry('Mend it\n  # - Not this one.'),
    entry('"Mend it" # noqa'),
  ]);
});

test('escapes in double quotes', async () => {
  await expectCases([
    entry('"Read ``C:«yaml-escape»\\temp«yaml-escape»\\new``."', '"Read ``C:\\\\temp\\\\new``."'),
    entry('"Read C:«yaml-escape»\\bin."', '"Read C:\\\\\\\\bin."'),
    entry('"Strip «yaml-escape»\\n from names."'),
    entry('"One.\\nTwo \\"three\\" caf\\xe9.\\n\\nFour.\\n"'),
  ]);
});

test('list marks that join entries, and fixes that would', async () => {
  await expectCases([
    entry('Mend a.\n    «joined-entry»- Mend b.', 'Mend a.\n  - Mend b.'),
    entry('mend the pump\n    «joined-entry»- mend the vent'),
    entry('Mend a.\n    «joined-entry»• Mend b.', 'Mend a.\n  - Mend b.'),
    entry('>\n    Adds:\n    «joined-entry»- one'),
    entry(block('Adds:\n«joined-entry»- one\n«joined-entry»- two'), block('Adds:\n\n- one\n- two')),
    entry('vlan_trunk, port\n    - mend the tag.'),
    entry('«list-mark»• Mend a.', 'Mend a.'),
    ['bugfixes:\n  «section-shape»• Mend a.\n  • Mend b.\n', bugfixes('Mend a.', 'Mend b.')],
    ['bugfixes:\n  - Mend a.\n  «yaml-syntax»– Mend b.\n', bugfixes('Mend a.', 'Mend b.')],
    ['bugfixes:\n  «section-shape»Mend a.\n  Mend b.\n'],
    ['bugfixes:\n  - Mend a.\n  «yaml-syntax»Mend b.\n'],
    [
      'bugfixes: [Mend start«split-entry», stop and restart.]\n',
      'bugfixes: ["Mend start, stop and restart."]\n',
    ],
    ['bugfixes: [Mend a«split-entry», Mend b]\n'],
    ['bugfixes: [Mend a., "Mend b, c"]\n'],
  ]);
});

test('RST that hides words, or harms the whole file', async () => {
  await expectCases([
    entry(
      block('A.\n\n«rst-comment».. warning: Save first.'),
      block('A.\n\n.. warning:: Save first.'),
    ),
    entry(block('A.\n\n«rst-comment».. and more')),
    entry(block('A.\n\n«rst-comment».. _docs: https://e.org/unused')),
    entry('Read C:«rst-backslash»\\Users\\*.ini.', 'Read C:\\\\Users\\\\*.ini.'),
    entry('Use C:«rst-backslash»\\ and D:«rst-backslash»\\*.txt.', 'Use C:\\\\ and D:\\\\*.txt.'),
    entry('Match a«rst-backslash»\\.b now.'),
    entry('Keep ``a\\b``\\ s, \\*.conf and a \\\\n.'),
    entry(block('Head\n«rst-document»~~~~\n\nA.')),
    entry(block('A.\n\n«rst-document»----\n\nB.')),
    entry(block('A.\n\n«rst-document».. sectnum::')),
    [`release_summary: ${block('Head\n~~~~\n\nA.')}\n`],
    [`release_summary: ${block('Head\n«rst-document»====\n\nA.')}\n`],
  ]);
});

test('a name that another entry or a release defines', async () => {
  const old = `${FIRST_RELEASE}  1.0.1:\n    changes:\n      bugfixes: ["See \`guide <https://e.org/old>\`_."]\n`;
  await expectCases(
    [
      entry('See `docs <https://e.org/a>`_.'),
      entry('Also `docs <https://e.org/a>`_.'),
      entry('See «rst-document»`Docs <https://e.org/b>`_.', 'See `Docs <https://e.org/b>`__.'),
      entry(
        'See «rst-document»`guide <https://e.org/new>`_.',
        'See `guide <https://e.org/new>`__.',
      ),
    ],
    NO_CONVENTIONS,
    { [HISTORY]: old },
  );
});

test('a Markdown code block that never closes', async () => {
  await expectCases(
    [
      entry(block('A:\n\n«markdown-syntax»```\nb\n``` (https://e.org).')),
      entry(block('A:\n\n```\nb\n```')),
    ],
    MARKDOWN,
  );
});

test('--fix gives a guess at a section as a hint', async () => {
  const names = ['restored_features', 'features', 'unknown_issues', 'add plugin.text'];
  const found = await expectCases(names.map((name) => [`«unknown-section»${name}:\n  - a\n`]));
  for (const [problem] of found) expect(problem?.message).toContain('did you mean');
});

test('a key twice in the config, and a stray with the name of a released fragment', async () => {
  const box = collection({
    [CONFIG]: `${config()}use_fqcn: true\ntitle: Other\n`,
    [HISTORY]: `${FIRST_RELEASE}    fragments: [fix.yml]\n`,
    'changelogs/fix.yml': bugfixes('New.'),
  });
  expect(filesAndRules((await report(box, 'lint')).problems)).toEqual([
    'config.yaml config-key',
    'fix.yml stray-fragment',
  ]);
});

test('a release keeps a copy of words that it does not publish, whatever the grade', async () => {
  const files = {
    'cut.yml': bugfixes('Mend #12 on start.'),
    'twice.yml': 'add plugin.module:\n  - {name: a, description: Other words, namespace: ""}\n',
  };
  const box = collection({
    [CONFIG]: config('fraglog:\n  rules: {truncated-entry: off}\n'),
    'plugins/modules/a.py': plugin('A', '1.1.0'),
    ...fragments({ ...files, 'whole.yml': `# Licence\n${bugfixes('Whole.')}` }),
  }).commit();
  expect((await box.ok('release', '--summary', 'Words.', '--commit')).stdout).toContain(
    '1.1.0/cut.yml has text',
  );
  const kept = Object.entries(box.tree()).filter(
    ([name]) => name.endsWith('.yml') && name !== 'galaxy.yml',
  );
  expect(kept).toEqual(
    Object.entries(files).map(([name, text]) => [`changelogs/unpublished/1.1.0/${name}`, text]),
  );
  expect([box.git('status', '--porcelain'), (await box.ok('verify', '--strict')).stderr]).toEqual([
    '',
    '',
  ]);
});

test.each([
  ['status'],
  ['generate'],
  ['reformat'],
  ['notes'],
  ['porting-guide'],
  ['release', '--summary', 'Words.'],
])('%s grades a warning by the config, the ignore file and --strict', async (...command) => {
  const odd = {
    [HISTORY]: `${FIRST_RELEASE}    colour: blue\n`,
    ...fragments({ 'a.yml': bugfixes('A.') }),
  };
  const box = collection(odd);
  const before = box.tree();
  expect([(await box.run(...command, '--strict')).status, box.tree()]).toEqual([3, before]);
  expect((await box.ok(...command)).stderr).toContain('[history-unknown-key]');
  await collection({
    ...odd,
    [CONFIG]: config('fraglog:\n  rules: {history-unknown-key: off}\n'),
  }).ok(...command, '--strict');
  await collection({ ...odd, 'changelogs/lint-ignore.txt': `${HISTORY} history-unknown-key\n` }).ok(
    ...command,
    '--strict',
  );
});

/** Each `W` becomes a word of its own, so that it can be followed. */
function sample(pieces: string[], count: number) {
  const texts = fc.array(fc.constantFrom('W', 'W', 'W', ...pieces), { minLength: 1, maxLength: 5 });
  let number = 0;
  return fc
    .sample(texts, { seed: 10, numRuns: count })
    .map((parts) => `W ${parts.join(' ')}`.replace(/W/g, () => `w${(number += 1)}x`));
}

async function expectEveryWord(box: Sandbox, texts: string[]) {
  await box.ok('release', '--version', '1.1.0');
  const visible = (text: string) => text.replace(/<!--[^]*?-->/g, '');
  const notes = await mapInTurn(
    ['md', 'rst', 'html', 'json'],
    async (format) => (await box.ok('notes', '--format', format)).stdout,
  );
  for (const output of [box.read('CHANGELOG.rst'), box.read('CHANGELOG.md'), ...notes].map(
    visible,
  )) {
    const shown = new Set(output.match(/w\d+x/g));
    expect(texts.filter((text) => text.match(/w\d+x/g)?.some((word) => !shown.has(word)))).toEqual(
      [],
    );
  }
}

const INLINE = [
  'W.',
  'W,',
  '`W`',
  '``W``',
  '*W*',
  'W_',
  '#W',
  '# W',
  'C:\\W',
  'W\\',
  '<W>',
  '&W',
  '[W]',
  'W: W',
  'é日W',
  '|W|',
];
const BLOCKS = [
  '\n\nW',
  '\n- W',
  '\n\n- W\n\n',
  'W::\n\n    W\n\n',
  '\n\n.. W',
  '\n\n.. note:: W\n\n',
  '\n```\nW\n```\n',
  '\n\nW\n~~~~~~~~\n',
];
const LINKS = [
  '`W <https://e.org/W>`_',
  '[W](https://e.org/W)',
  '\n\n.. _W: https://e.org/W\n\n',
  '\n\n[W]: https://e.org/W\n\n',
];
const RUNS = Number(process.env.PROPERTY_RUNS ?? 600);

test.each([NO_CONVENTIONS, MARKDOWN])(
  'every word of a fragment that passes lint --strict is in each format: %j',
  async (settings) => {
    const forms = ['%', '"%"', "'%'", '|\n    %', '>\n    %'];
    const texts = sample([...INLINE, ...BLOCKS, ...LINKS], RUNS).map((text, index) => {
      const lines = text.replace(/\n(?=.)/g, '\n    ');
      return index % 6 === 5
        ? `bugfixes: [${lines}]\n`
        : bugfixes(forms[index % 6]?.replace('%', () => lines) ?? '');
    });
    const box = collection({
      [CONFIG]: config(settings),
      ...fragments(Object.fromEntries(texts.map((text, index) => [`${index}.yml`, text]))),
    });
    const refused = new Set(
      (await report(box, 'lint', '--strict')).problems.map(({ file }) => file),
    );
    box.write(Object.fromEntries([...refused].map((file) => [file, null])));
    const passed = texts.filter((_, index) => !refused.has(`changelogs/fragments/${index}.yml`));
    expect(passed.length).toBeGreaterThan(RUNS / 5);
    await expectEveryWord(box, passed);
  },
);

test.each(['', MARKDOWN])(
  'every word of a text that new takes is in each format: %j',
  async (settings) => {
    const box = collection({ [CONFIG]: config(settings) });
    const texts = sample([...INLINE, ...BLOCKS, ...LINKS], RUNS / 15);
    const statuses = await mapInTurn(
      texts,
      async (text) =>
        (await box.run('new', '--section', 'bugfixes', '--pr', '1', '--text', text)).status,
    );
    const taken = texts.filter((_, index) => statuses[index] === 0);
    expect(statuses.filter((status) => status !== 0 && status !== 3)).toEqual([]);
    expect(taken.length).toBeGreaterThan(texts.length / 2);
    await expectEveryWord(box, taken);
  },
);
