import { expect, test } from 'vitest';
import { collection, CONFIG, config, fragments, HISTORY } from '../support.js';

const TWO_RELEASES = `releases:
  1.0.0: {release_date: '2025-01-01', changes: {bugfixes: [Old.]}}
  1.2.0: {release_date: '2025-02-01', changes: {bugfixes: [New.]}}
`;
const withOutput = (output: string, more = '') =>
  collection({
    [CONFIG]: `changes_format: combined\nchanges_file: changelog.yaml\noutput: [{${output}}]\n${more}`,
    [HISTORY]: TWO_RELEASES,
  });

test('a version that is no release is refused', async () => {
  const box = collection({ [HISTORY]: TWO_RELEASES });
  expect(await box.run('generate', '1.1.0')).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(/no release 1\.1\.0 .*the one before it is 1\.0\.0/),
  });
  expect(box.has('CHANGELOG.rst')).toBe(false);
});

test('--only-latest keeps the contents of the release', async () => {
  const box = withOutput('file: C.rst, format: rst, per_release_toc: true');
  await box.ok('generate', '--only-latest');
  expect(box.read('C.rst')).toBe('.. contents::\n  :local:\n\nBugfixes\n--------\n\n- New.\n');
});

test('settings may stand in quotes, and an empty title means the default', async () => {
  const box = withOutput(
    "file: C.md, format: md, title_version_depth: '2', global_toc: 'no'",
    "title: ''\nmention_ancestor: 0\n",
  );
  await box.ok('generate');
  expect(box.read('C.md')).toMatch(/^# Ansible 1\\\.2 Release Notes\n\n<a id="v1-2-0">/);
  box.write({ [CONFIG]: config("keep_fragments: 'perhaps'\n") });
  expect((await box.run('lint')).stderr).toContain('"keep_fragments" must be true or false');
});

const FRAGMENT = `release_summary: |
  Read *this*, and \`the guide <https://example.com/a_b>\`_.

  .. note:: Back up first.

  Then::

    make  all
bugfixes:
  - vlan - keep \`\`tag_id\`\` and \\* (https://example.com/1).
`;
const PLAIN = `v1.1.0
======

Release Summary
---------------

Read this, and the guide <https://example.com/a_b>.

Note:
    Back up first.

Then:

    make  all

Bugfixes
--------

- vlan - keep tag_id and * (https://example.com/1).
`;

test('txt is the text without markup, and with every address', async () => {
  const box = collection({
    [CONFIG]: config('output_formats: [txt]\n'),
    ...fragments({ '1-a.yml': FRAGMENT }),
  });
  await box.ok('generate');
  expect((await box.ok('release', '--date', '2025-03-01')).stderr).toBe('');
  expect(box.read('CHANGELOG.txt')).toContain(
    `Release Notes\n======================\n\n${PLAIN}\nv1.0.0\n`,
  );
  expect((await box.ok('verify')).stderr).toBe('');
  expect((await box.ok('notes', '--format', 'txt')).stdout).toContain('- vlan - keep tag_id and *');
  await box.ok('notes', '--output', 'notes.txt');
  expect(box.read('notes.txt')).toContain('## Bugfixes');
});

test('txt keeps the cells of a table, the letters of a list and the address of an image', async () => {
  const summary = [
    '====  ====\nPort  Rate\n====  ====\n1     fast\n====  ====',
    'a. Up to 10\\ :sup:`3`.\nb. More.',
    '.. image:: a.png\n   :alt: Plan',
  ].join('\n\n');
  const box = collection(fragments({ '1-a.yml': JSON.stringify({ release_summary: summary }) }));
  expect((await box.ok('notes', '--unreleased', '--format', 'txt')).stdout).toContain(
    'Port  Rate\n----  ----\n1     fast\n\na. Up to 10^3.\n\nb. More.\n\nPlan <a.png>\n',
  );
});

test('a txt changelog that people wrote is continued', async () => {
  const theirs = '0.9.0\n=====\n\n* Something that we did.\n';
  const box = withOutput('file: NEWS, format: txt').write({ NEWS: theirs });
  await box.ok('generate');
  expect(box.read('NEWS')).toMatch(/v1\.2\.0[^]*- New\.[^]*- Old\./);
  expect(box.read('NEWS').endsWith(theirs)).toBe(true);
  expect((await box.ok('generate')).stdout).toBe('Everything is up to date.\n');
});
