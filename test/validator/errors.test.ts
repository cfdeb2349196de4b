import { expect, test } from 'vitest';
import { collection, config, CONFIG, FIRST_RELEASE, fragments, HISTORY } from '../support.js';
import {
  bugfixes,
  type Case,
  containing,
  expectCases,
  filesAndRules,
  LINK,
  messagesOf,
  NO_CONVENTIONS,
  report,
} from './cases.js';

const GOOD = bugfixes(`vlan - fix the crash ${LINK}.`);

function entry(marked: string, fixed?: string): Case {
  return fixed === undefined ? [bugfixes(marked)] : [bugfixes(marked), bugfixes(fixed)];
}

test('an unknown section is told the one that was meant', async () => {
  const meant = {
    bugfix: 'bugfixes',
    'minor-changes': 'minor_changes',
    Bugfixes: 'bugfixes',
    breaking: 'breaking_changes',
    'Bug Fixes': 'bugfixes',
    depreacted_features: 'deprecated_features',
  };
  const found = await expectCases(
    Object.entries(meant).map(([wrong, right]) => [
      `«unknown-section»${wrong}: # why\n  - a\n`,
      `${right}: # why\n  - a\n`,
    ]),
  );
  expect(messagesOf(found)).toEqual(
    Object.entries(meant).map(
      ([wrong, right]) => `unknown section "${wrong}"; did you mean "${right}"?`,
    ),
  );
});

test('an unknown section with no one reading gets advice and no fix', async () => {
  const names = ['docs', 'new_modules', 'add plugin.gadget', 'mijor_changes'];
  const found = await expectCases(names.map((name) => [`«unknown-section»${name}:\n  - a\n`]));
  expect(messagesOf(found)).toEqual(
    containing('use "trivial"', 'version_added', 'add plugin.TYPE', 'use one of'),
  );
});

test('a colon that made a mapping is quoted', async () => {
  await expectCases([
    entry('vlan - new option«unquoted-colon»: tag', '"vlan - new option: tag"'),
    entry('vlan - new options«unquoted-colon»:', '"vlan - new options:"'),
    entry('vlan«unquoted-colon»: say "it\'s" \\d', `'vlan: say "it''s" \\\\d'`),
    entry('vlan«unquoted-colon»: tag # why', '"vlan: tag" # why'),
    entry('vlan«unquoted-colon»: tag from #12', '"vlan: tag from #12"'),
    entry('vlan«unquoted-colon»: count the # of ports.', '"vlan: count the # of ports."'),
    entry('vlan«unquoted-colon»:\n      - one\n      - two'),
  ]);
});

test('an entry that YAML cuts is quoted, and a real comment is kept', async () => {
  const found = await expectCases([
    entry(
      'vlan - fix the crash from «truncated-entry»#12 on start.',
      '"vlan - fix the crash from #12 on start."',
    ),
    entry('vlan - fix\n    «truncated-entry»#12 too.', '"vlan - fix\n    #12 too."'),
    entry('«truncated-entry»!vault values load.', '"!vault values load."'),
    entry('«truncated-entry»&nbsp; is kept.', '"&nbsp; is kept."'),
    entry('«entry-type»#12 is fixed.', '"#12 is fixed."'),
    entry('vlan - count the «trailing-comment»# of ports.', '"vlan - count the # of ports."'),
    entry('vlan - fix the crash. «trailing-comment»# Reword this.'),
    entry('vlan - fix the crash «trailing-comment»## later'),
    entry('vlan - read C# and page#12.'),
    entry('"vlan - fix #12." # why'),
    ['bugfixes:\n  - &same Fix it.\nknown_issues:\n  - *same\n'],
  ]);
  expect(found.flat().map(({ severity }) => severity)).toEqual([
    ...Array(5).fill('error'),
    ...Array(3).fill('warning'),
  ]);
});

test('a repeated section is merged into the first, in order and with its comments', async () => {
  await expectCases([
    [
      'bugfixes:\n  - a\nknown_issues:\n  - b\n«duplicate-section»bugfixes: # more\n# about c\n- c\n  d\n',
      'bugfixes:\n  - a\n  # more\n  # about c\n  - c\n    d\nknown_issues:\n  - b\n',
    ],
    [
      bugfixes('a') + `«duplicate-section»${bugfixes('b')}«duplicate-section»${bugfixes('c')}`,
      bugfixes('a', 'b', 'c'),
    ],
    [
      bugfixes('a') + `«duplicate-section»${bugfixes('a')}`.repeat(99),
      bugfixes(...Array(100).fill('a')),
    ],
    [
      'bugfixes:\r\n  - a\r\n«duplicate-section»bugfixes:\r\n  - b\r\n',
      'bugfixes:\r\n  - a\r\n  - b\r\n',
    ],
    [`${bugfixes('a')}«unknown-section»bugfix:\n  - b\n`, bugfixes('a', 'b')],
    ['release_summary: One.\n«duplicate-section»release_summary: Two.\n'],
  ]);
});

test('a wrong shape is told the one that is wanted', async () => {
  const found = await expectCases([
    ['bugfixes: «section-shape»Fix it.\n', bugfixes('Fix it.')],
    ['bugfixes: «section-shape»|\n  Fix it.\n', bugfixes('|\n    Fix it.')],
    ['«section-shape»bugfixes:\n'],
    ['release_summary:\n  «section-shape»- Small.\n', 'release_summary: Small.\n'],
    ['release_summary:\n  «section-shape»- !vault works.\n', 'release_summary: "!vault works."\n'],
    ['release_summary:\n  «section-shape»- One.\n  - Two.\n'],
    ['«fragment-shape»- bugfixes:\n  - Fix it.\n', bugfixes('Fix it.')],
    ['«fragment-shape»- Fix it.\n'],
    ['«fragment-shape»Fix it.\n'],
    ['«fragment-shape»'],
    entry('«entry-type»2.10', '"2.10"'),
    entry('«entry-type»- nested'),
  ]);
  expect(messagesOf(found)).toEqual(
    containing(
      ...[
        'a list, not text',
        'a list, not text',
        'a list, not nothing',
        'one string, not a list',
        'one string, not a list',
        'one string, not a list',
      ],
      ...[
        'remove the dash',
        'contains a list',
        'contains text',
        'contains nothing',
        'as a number',
        'as a list',
      ],
    ),
  );
});

test('an item of an add section needs its keys', async () => {
  const found = await expectCases([
    ['add plugin.module:\n  - «add-shape»name: vlan\n    description: Manage VLANs\n'],
    ['add plugin.test:\n  - «add-shape»nmae: up\n    description: Is up\n'],
    ['add object.role:\n  - name: edge\n    description: Set up\n    «add-shape»namespace: net\n'],
    ['add plugin.test:\n  - «add-shape»up\n'],
  ]);
  expect(messagesOf(found)).toEqual(
    containing('no "namespace"', 'mean "name"', 'only a module', 'a mapping'),
  );
});

test('YAML that does not parse is told its place and likely cause', async () => {
  const causes: [string, Case][] = [
    ['a tab', ['bugfixes:\n«yaml-syntax»\t- a\n', bugfixes('a')]],
    ['the indentation', ['bugfixes:\n  - a\n «yaml-syntax»- b\n', bugfixes('a', 'b')]],
    ['the indentation', ['bugfixes:\n  - a\n  «yaml-syntax»known_issues:\n  - b\n']],
    ['further than the dash', entry('a\n  «yaml-syntax»b', 'a\n    b')],
    ['a dash needs a space', entry('a\n  «yaml-syntax»-b', 'a\n  - b')],
    ['quote is not closed', entry('«yaml-syntax»"a\n  - "b"', '"a"\n  - "b"')],
    ['after the closing quote', entry('"say "«yaml-syntax»hi" twice"', `'say "hi" twice'`)],
    ['start with "`"', entry('«yaml-syntax»``tag`` works.', '"``tag`` works."')],
    ['start with "`"', entry('«yaml-syntax»``tag`` works. # why', '"``tag`` works." # why')],
    ['start with "["', entry('«yaml-syntax»[vlan] fix it.', '"[vlan] fix it."')],
    ['start with "*"', entry('«yaml-syntax»**Fast** now.', '"**Fast** now."')],
    ['a colon', entry('vlan«yaml-syntax»: ``a`` and: b', '"vlan: ``a`` and: b"')],
    ['a colon', entry('fix ``up«yaml-syntax»: no``.\n    More.', '"fix ``up: no``.\n    More."')],
    [
      'a colon',
      ['release_summary: Theme«yaml-syntax»: speed\n', 'release_summary: "Theme: speed"\n'],
    ],
    [
      'a colon',
      [
        'add plugin.test:\n  - name: up\n    description: Ports«yaml-syntax»: up\n',
        'add plugin.test:\n  - name: up\n    description: "Ports: up"\n',
      ],
    ],
    [
      '"#" starts a comment',
      entry('fix «yaml-syntax»#12 on\n    start.', '"fix #12 on\n    start."'),
    ],
    ['on the next line', entry('>- «yaml-syntax»a\n    b', '>-\n    a\n    b')],
    ['below its key', ['bugfixes: «yaml-syntax»- a\n', bugfixes('a')]],
    [
      'a colon is missing',
      [`${bugfixes('a')}«yaml-syntax»trivial\n  - b\n`, `${bugfixes('a')}trivial:\n  - b\n`],
    ],
    ['a backslash', entry('"match «yaml-syntax»\\d"')],
    ['second YAML document', [`${bugfixes('a')}«yaml-syntax»---\n${bugfixes('b')}`]],
    ['merge-conflict', ['bugfixes:\n«yaml-syntax»<<<<<<< HEAD\n  - a\n']],
  ];
  const found = await expectCases(causes.map(([, example]) => example));
  expect(messagesOf(found)).toEqual(containing(...causes.map(([cause]) => cause)));
});

test('broken RST is found inside the entry', async () => {
  await expectCases([
    entry('fix «rst-syntax»``tag.'),
    entry('read «rst-syntax»*.conf files.', 'read \\*.conf files.'),
    entry('"keep «rst-syntax»vlan_ names."', '"keep vlan\\\\_ names."'),
    entry('see «rst-syntax»:ref:`guide`.'),
    entry(
      'see «markdown-link»[the guide](https://example.com).',
      'see `the guide <https://example.com>`__.',
    ),
    entry('|\n    Text.\n\n    «unsafe-directive».. include:: notes.rst'),
  ]);
});

test.each(['\n', '\r\n'])(
  'places and fixes are right in every scalar style, with %j',
  async (lineEnd) => {
    const styles = [
      'one\n    two LINK',
      "'it''s\n    ''two'' LINK'",
      '"\\"one\\"\\u00e9 \\\n    two\\x21 LINK"',
      '>-\n    one\n    two\n\n    LINK',
      '| # why\n    one\n\n    two 🙂 LINK',
    ];
    const written = (style: string, link: string) =>
      bugfixes(style.replace('LINK', link)).replaceAll('\n', lineEnd);
    await expectCases(
      styles.map((style) => [
        written(style, '«markdown-link»[a](https://example.com)'),
        written(style, '`a <https://example.com>`__'),
      ]),
    );
  },
);

test('Markdown fragments are held to Markdown', async () => {
  await expectCases(
    [
      entry('see [a](https://example.com), `tag` and vlan_ or *.conf.'),
      entry('see «markdown-syntax»![a](https://example.com/a.png).'),
      entry('fix «markdown-syntax»`tag.'),
    ],
    `${NO_CONVENTIONS}  fragment_markup: md\n`,
  );
});

test('two pending summaries name both files', async () => {
  const box = collection(
    fragments({ 'a.yml': 'release_summary: A.\n', 'b.yml': '---\nrelease_summary: B.\n' }),
  );
  expect(await box.run('lint')).toMatchObject({
    status: 3,
    stdout:
      'changelogs/fragments/a.yml:1:18: a release has one summary, but a.yml and b.yml each have one; merge them [duplicate-summary]\n' +
      'changelogs/fragments/b.yml:2:18: a release has one summary, but b.yml and a.yml each have one; merge them [duplicate-summary]\n',
  });
});

test('a stray fragment is found, and nothing that only lies nearby', async () => {
  const box = collection({
    [CONFIG]: config(
      'ignore_other_fragment_extensions: true\narchive_path_template: changelogs/done/{version}\n',
    ),
    [HISTORY]: `${FIRST_RELEASE}  1.0.1:\n    changes: {bugfixes: [vlan - fix the crash.]}\n    fragments: [3-listed.yml]\n`,
    'changelogs/12-vlan.yml': GOOD,
    'changelog/fragments/12-vlan.yml': GOOD,
    'changelogs/fragments/12-vlan': GOOD,
    'changelogs/3-listed.yml': GOOD,
    'changelogs/archive/4-old.yml': GOOD,
    'changelogs/done/0.9.0/5-old.yml': GOOD,
    'changelogs/fragments/README.md': GOOD,
    'changelogs/changelog.yaml.license': GOOD,
    'changelogs/settings.yml': 'colour: blue\n',
  });
  const { status, problems } = await report(box, 'lint');
  expect(status).toBe(3);
  expect(filesAndRules(problems)).toEqual(
    ['changelog/fragments/12-vlan.yml', '12-vlan.yml', 'fragments/12-vlan'].map(
      (file) => `${file} stray-fragment`,
    ),
  );
  for (const problem of problems)
    expect(problem).toMatchObject({
      line: 1,
      column: 1,
      message: expect.stringMatching(/to changelogs\/fragments\/12-vlan.yml$/),
    });
});

test('a backup is an error only where it would be published', async () => {
  const box = collection(
    fragments({
      '1-aa.yml': GOOD,
      '1-aa.yml~': GOOD,
      '1-aa.yml.orig': GOOD,
      '.1-aa.yml.swp': GOOD,
    }),
  );
  expect((await box.run('lint')).stdout).toMatch(
    /^\S+1-aa.yml.orig:1:1: .* \[backup-fragment\]\n\S+1-aa.yml~:1:1: .* \[backup-fragment\]\n$/,
  );
  box.write({ [CONFIG]: config('ignore_other_fragment_extensions: true\n') });
  expect(await box.run('lint')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('--fix keeps the encoding, touches only the files named, and says which', async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const wrong = GOOD.replace('bugfixes', 'bugfix');
  const box = collection(fragments({ '1-aa.yml': utf16(wrong), '2-bb.yml': wrong }));
  const expected = {
    ...box.tree(),
    'changelogs/fragments/1-aa.yml': utf16(GOOD).toString('latin1'),
  };
  expect(
    await box.runWith({ cwd: 'changelogs' }, 'lint', '--fix', 'fragments/1-aa.yml'),
  ).toMatchObject({
    status: 0,
    stderr: 'fixed fragments/1-aa.yml\n',
  });
  expect(box.tree()).toEqual(expected);
});
