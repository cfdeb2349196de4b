import { expect, test } from 'vitest';
import { collection, config, CONFIG, FIRST_RELEASE, HISTORY, Sandbox } from '../support.js';
import { filesAndRules, marksIn, placeAndRule, report, unmarked } from './cases.js';

const COMMAND = 'lint-changelog-yaml';

test('every check has its place', async () => {
  const marked = `ancestor: 1.0.0
releases:
  «history-version»0.9.0: { release_date: '2025-01-01' }
  «history-version»one: {}
  1.1.0:
    release_date: «history-date»'2025-02-30'
    codename: «history-shape»[a]
    fragments: «history-shape»a.yml
    changes:
      release_summary: «history-shape»[a]
      «history-section»bugfix: [a]
      «history-duplicate-key»bugfixes: [a]
      bugfixes:
        - «history-shape»a: b
        - read «rst-syntax»*.conf
        - fix «truncated-entry»#12
    modules:
      - { name: «history-plugin»acme.net.vlan, description: A, namespace: '' }
      - { name: a, description: A, namespace: «history-plugin»net/l2 }
      - { name: b, description: A, namespace: «history-plugin»net l2 }
      - «history-shape»{ description: A, namespace: '' }
    plugins:
      «history-plugin»gadget: []
      lookup:
        - { name: a, description: A, namespace: «history-plugin»net }
    objects:
      «history-plugin»recipe: []
`;
  const { status, problems } = await report(
    new Sandbox({ 'h.yaml': unmarked(marked) }),
    COMMAND,
    'h.yaml',
  );
  expect([status, problems.map(placeAndRule)]).toEqual([3, marksIn(marked)]);
  expect(problems.filter(({ fixable }) => fixable)).toEqual([]);
});

test('unknown keys are errors only with --strict', async () => {
  const box = collection({ [HISTORY]: `${FIRST_RELEASE}    notes: a\nowner: b\n` });
  expect(await box.run(COMMAND)).toMatchObject({ status: 0, stdout: '' });
  const { status, problems } = await report(box, COMMAND, '--strict', HISTORY);
  expect([status, problems.map(placeAndRule)]).toEqual([
    3,
    ['7:5 history-unknown-key', '8:1 history-unknown-key'],
  ]);
});

test('--no-semantic-versioning takes PEP 440', async () => {
  const box = new Sandbox({ 'h.yaml': FIRST_RELEASE.replace('1.0.0', '2.18.0b1') });
  expect(await box.run(COMMAND, 'h.yaml')).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^h.yaml:3:3: .*\[history-version\]\n$/),
  });
  expect(await box.run(COMMAND, 'h.yaml', '--no-semantic-versioning')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('a file that is no history is a lint error, and so is a missing one', async () => {
  const box = new Sandbox({ 'list.yaml': '- a\n', 'broken.yaml': 'releases:\n\t1.0.0: {}\n' });
  expect((await report(box, COMMAND, 'list.yaml')).problems.map(placeAndRule)).toEqual([
    '1:1 history-shape',
  ]);
  expect((await report(box, COMMAND, 'broken.yaml')).problems.map(placeAndRule)).toEqual([
    '2:1 yaml-syntax',
  ]);
  for (const command of [COMMAND, 'lint']) {
    const { status, problems } = await report(collection(), command, 'gone.yaml');
    expect([status, problems.map(placeAndRule)]).toEqual([3, ['1:1 unreadable-file']]);
  }
});

test("the project's sections, rules and ignore file count", async () => {
  const box = collection({
    [CONFIG]: config('sections: [[news, News]]\nfraglog: { rules: { history-date: off } }\n'),
    [HISTORY]:
      'releases:\n  1.0.0:\n    release_date: soon\n    changes:\n      news: [read *.conf]\n',
    'changelogs/lint-ignore.txt': `${HISTORY} rst-syntax\n${HISTORY} history-plugin\n`,
  });
  expect((await report(box, COMMAND)).problems).toMatchObject([{ rule: 'ignore-file', line: 2 }]);
  expect(filesAndRules((await report(box, 'lint')).problems)).toEqual([]);
});
