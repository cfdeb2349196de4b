import { expect, test } from 'vitest';
import { collection, FIRST_RELEASE, galaxy, HISTORY, Sandbox } from '../support.js';
import { report } from './cases.js';

const COMMAND = 'lint-changelog-yaml';
const DATE = "release_date: '2025-03-01'";
const release = (parts: string) => `releases: {2.0.0: {${DATE}, ${parts}}}\n`;

test.each([
  ['', 'history-shape'],
  ['ancestor: 1.0.0\n', 'history-shape'],
  ['releases:\n  2.0.0:\n', 'history-date'],
  ['releases: {2.0.0: {release_date: null}}\n', 'history-date'],
  [release('changes: {bugfixes: [~]}'), 'history-shape'],
  [
    `releases:\n  2.0.0:\n    ${DATE}\n    changes:\n      bugfixes: # Ask first.\n      known_issues: [A]\n`,
    'history-shape',
  ],
])('%j is an error that --fix leaves', async (text, rule) => {
  const box = new Sandbox({ 'h.yaml': text });
  const { status, problems } = await report(box, COMMAND, 'h.yaml', '--fix');
  expect([status, problems.map((problem) => problem.rule)]).toEqual([3, [rule]]);
  expect(box.read('h.yaml')).toBe(text);
});

test.each([
  'releases: {}\n',
  release('changes: {bugfixes: [], release_summary: ""}'),
  release('codename: ~, changes: ~, fragments: ~, modules: ~, plugins: ~, objects: ~'),
  release("plugins: {lookup: [{name: ports, description: ''}]}"),
])('%j passes', async (text) => {
  const result = await new Sandbox({ 'h.yaml': text }).run(COMMAND, 'h.yaml', '--strict');
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

const FAULTY = `# Kept.
ancestor: v0.9.0
releases:
  v1.0.0: # The first.
    release_date: 2025-01-01
    codename: 1.10
    changes:
      bugfixes:
      known_issues: ~
      minor_changes:
        - Add a gate.
    modules:
      - name: vlan # Ours.
        description: null
      - name: port
        namespace:
    plugins:
      lookup:
`;
const MENDED = `# Kept.
ancestor: 0.9.0
releases:
  1.0.0: # The first.
    release_date: '2025-01-01'
    codename: '1.10'
    changes:
      minor_changes:
        - Add a gate.
    modules:
      - name: vlan # Ours.
        description: ''
        namespace: ''
      - name: port
        namespace: ''
        description: ''
    plugins: {}
`;

test.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('--fix mends in place, and the documents stay as they are (%s)', async (_, lineEnd) => {
  const box = collection({ [HISTORY]: FAULTY.replaceAll('\n', lineEnd) });
  const rendered = (await box.ok('generate', '--output', '-')).stdout;
  const { problems } = await report(box, COMMAND);
  expect(problems.map(({ severity, fixable }) => [severity, fixable])).toEqual(
    Array(11).fill(['error', true]),
  );
  expect((await box.ok(COMMAND, '--fix')).stderr).toBe(`fixed ${HISTORY}\n`);
  expect(box.read(HISTORY)).toBe(MENDED.replaceAll('\n', lineEnd));
  expect((await box.ok('generate', '--output', '-')).stdout).toBe(rendered);
  expect((await box.ok(COMMAND, '--fix')).stderr).toBe('');
});

test.each([
  ['releases:\n', 'releases: {}\n'],
  [
    release('changes: {bugfixes: ~, known_issues: ~, major_changes: [A]}'),
    release('changes: {"major_changes": ["A"]}'),
  ],
])('--fix mends %j', async (text, mended) => {
  const box = new Sandbox({ 'h.yaml': text });
  await box.ok(COMMAND, 'h.yaml', '--fix');
  expect(box.read('h.yaml')).toBe(mended);
});

test('--fix quotes a PEP 440 version that YAML reads as a number, and allows its v', async () => {
  const box = new Sandbox({ 'h.yaml': `releases:\n  2.10: {${DATE}}\n  v2.11: {${DATE}}\n` });
  await box.ok(COMMAND, 'h.yaml', '--fix', '--no-semantic-versioning');
  expect(box.read('h.yaml')).toBe(`releases:\n  '2.10': {${DATE}}\n  v2.11: {${DATE}}\n`);
});

test('verify stops for the release at hand, and warns of the others', async () => {
  const box = collection({
    [HISTORY]: `${FIRST_RELEASE}  1.1.0:\n    changes: {bugfixes: [A.]}\n`,
  });
  await box.ok('generate');
  const grade = async (version: string) => {
    const { status, problems } = await report(box, 'verify', version);
    return [status, problems.find(({ rule }) => rule === 'history-date')?.severity];
  };
  expect(await grade('1.1.0')).toEqual([3, 'error']);
  await box
    .write({
      'galaxy.yml': galaxy('1.2.0'),
      [HISTORY]: `${box.read(HISTORY)}  1.2.0: {${DATE}, changes: {release_summary: B.}}\n`,
    })
    .ok('generate');
  expect(await grade('1.2.0')).toEqual([0, 'warning']);
});
