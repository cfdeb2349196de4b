import { expect, test } from 'vitest';
import { collection, config, CONFIG, fragments } from '../support.js';
import { bugfixes, containing, filesAndRules, LINK, messagesOf, report } from './cases.js';

const IGNORE = 'changelogs/lint-ignore.txt';
const NO_LINK = fragments({ '1-aa.yml': bugfixes('Fix it.') });
const BAD_RST = fragments({ '1-aa.yml': bugfixes(`Read *.conf ${LINK}.`) });

function rules(settings: string) {
  return { [CONFIG]: config(`fraglog:\n  rules: { ${settings} }\n`) };
}

test('a warning passes, unless with --strict', async () => {
  const box = collection(NO_LINK);
  expect(await box.run('lint')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/2:11: warning: .*\[entry-link\]\n$/),
  });
  expect(await box.run('lint', '--strict')).toMatchObject({
    status: 3,
    stderr: '',
    stdout: expect.stringMatching(/2:11: the .*\[entry-link\]\n$/),
  });
});

test('conventions are off in other projects, until asked for', async () => {
  const box = collection({ 'galaxy.yml': null, ...fragments({ 'a.yml': bugfixes('fix it') }) });
  const found = async (more: string) =>
    (
      await report(box.write({ [CONFIG]: config(`is_other_project: true\n${more}`) }), 'lint')
    ).problems.map(({ rule }) => rule);
  expect(await found('')).toEqual([]);
  expect(await found('fraglog: { rules: { entry-period: warning } }')).toEqual(['entry-period']);
  expect(await found('fraglog: { ansible_conventions: true }')).toEqual([
    'file-name',
    'entry-case',
    'entry-period',
    'entry-link',
  ]);
});

test('a rule can be an error, a warning or off', async () => {
  const box = collection({
    ...fragments({ '1-aa.yml': bugfixes(`Read *.conf ${LINK}.`, 'fix it.') }),
    ...rules('rst-syntax: warning, entry-link: error, entry-case: off'),
  });
  const { problems } = await report(box, 'lint');
  expect(problems.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
    'rst-syntax warning',
    'entry-link error',
  ]);
  expect(await box.run('release')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('[entry-link]'),
  });
});

test('--fix leaves alone what is off or ignored', async () => {
  const box = collection({
    ...BAD_RST,
    ...fragments({ '2-bb.yml': 'bugfix: [a]\n' }),
    ...rules('unknown-section: off'),
  });
  const before = box
    .write({ [IGNORE]: '# Kept.\r\n\r\nchangelogs/fragments/1-aa.yml rst-syntax  # as sent\r\n' })
    .tree();
  expect(await box.run('lint', '--fix', '--strict')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(box.tree()).toEqual(before);
});

test('a wrong or needless line of the ignore file is an error', async () => {
  const file = 'changelogs/fragments/1-aa.yml';
  const lines = [
    `${file} entry-link  # no pull request`,
    `${file} entry-link  # again`,
    `${file}`,
    `${file} entry-lnik`,
    'changelogs/fragments/gone.yml entry-link',
    `${file} entry-case`,
    `${file} version-level  # for release to judge`,
  ];
  const { status, problems } = await report(
    collection({ ...NO_LINK, [IGNORE]: lines.join('\n') }),
    'lint',
  );
  expect(status).toBe(3);
  expect(problems.map(({ file, line, rule }) => `${file}:${line} ${rule}`)).toEqual(
    [2, 3, 4, 5, 6].map((line) => `${IGNORE}:${line} ignore-file`),
  );
  expect(messagesOf([problems])).toEqual(
    containing(
      'repeats line 1',
      'must read',
      'mean "entry-link"',
      'no such file',
      'no longer hides',
    ),
  );
});

test('a line for a file that was not linted is not called needless', async () => {
  const box = collection({ ...BAD_RST, ...fragments({ '2-bb.yml': 'trivial: [a]\n' }) });
  box.write({ [IGNORE]: 'changelogs/fragments/1-aa.yml rst-syntax\n' });
  expect(await report(box, 'lint', 'changelogs/fragments/2-bb.yml')).toEqual({
    status: 0,
    problems: [],
  });
});

test('a release removes the lines of the fragments that it releases', async () => {
  const kept = '# Kept.\nchangelogs/old.yml stray-fragment  # a sample\n';
  const box = collection({
    ...BAD_RST,
    'changelogs/old.yml': bugfixes('a'),
    [IGNORE]: `changelogs/fragments/1-aa.yml rst-syntax  # as sent\n${kept}`,
  });
  await box.ok('release');
  expect(box.read(IGNORE)).toBe(kept);
  expect(filesAndRules((await report(box, 'lint')).problems)).toEqual([]);
});

test.each([
  ['off', rules('unknown-section: off')],
  ['ignored', { [IGNORE]: 'changelogs/fragments/1-aa.yml unknown-section\n' }],
])('a rule against lost words stops a release even when %s', async (_, files) => {
  const box = collection({ ...fragments({ '1-aa.yml': 'bugfix: [a]\n' }), ...files });
  const before = box.tree();
  expect((await box.run('lint')).status).toBe(0);
  expect(await box.run('release')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('[unknown-section]'),
  });
  expect(box.tree()).toEqual(before);
});
