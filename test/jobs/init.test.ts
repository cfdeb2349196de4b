import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { collection, CONFIG, FIRST_RELEASE, galaxy, HISTORY, Sandbox } from '../support.js';

const GATE = '.github/workflows/changelog.yml';
const PUBLISH = '.github/workflows/changelog-release.yml';

test.each([
  ['a collection', { 'galaxy.yml': galaxy('1.0.0') }, [], { title: 'Acme.Net' }],
  [
    'ansible-core',
    { 'lib/ansible/release.py': "__version__ = '2.20.0'\n" },
    [],
    { title: 'ansible-core' },
  ],
  [
    'another project',
    { 'package.json': '{"name": "@acme/tool", "version": "1.0.0"}\n' },
    ['--is-other-project'],
    { title: '@acme/tool', is_other_project: true, use_semantic_versioning: true },
  ],
])('sets up %s, which can then be released', async (_, files, flags, settings) => {
  const project = new Sandbox(files);
  expect((await project.ok('init', '.', ...flags)).stderr).toBe('');
  expect(parse(project.read(CONFIG))).toMatchObject({
    changes_file: 'changelog.yaml',
    use_fqcn: true,
    ignore_other_fragment_extensions: true,
    add_plugin_period: true,
    changelog_nice_yaml: true,
    changelog_sort: 'version',
    ...settings,
  });
  await project.ok('new', '--section', 'release_summary', '--text', 'The first one.');
  await project.ok('lint', '--strict');
  await project.ok('release');
  await project.ok('verify', '--strict');
  expect(Object.keys(project.tree())).toEqual(
    expect.arrayContaining(['CHANGELOG.md', 'CHANGELOG.rst', 'PORTING_GUIDE.md']),
  );
});

test.each([
  [{ [CONFIG]: 'title: Mine\n' }, ['.'], 'never overwritten'],
  [{ 'galaxy.yml': galaxy('1.0.0'), [PUBLISH]: 'mine\n' }, ['.', '--github'], 'never overwritten'],

  [{}, ['absent'], 'there is no folder'],
])('refuses in %j with %j, and writes nothing', async (files, args, message) => {
  const project = new Sandbox(files);
  expect(await project.run('init', ...args)).toMatchObject({
    status: 5,
    stderr: expect.stringContaining(message),
  });
  expect(project.tree()).toEqual(files);
});

test('keeps a history, and warns of a document that a release would replace', async () => {
  const project = collection({ [CONFIG]: null, 'CHANGELOG.md': 'By hand.\n' });
  expect((await project.ok('init', '.')).stderr).toContain(
    'the first release replaces CHANGELOG.md',
  );
  expect([project.read(HISTORY), project.read('CHANGELOG.md')]).toEqual([
    FIRST_RELEASE,
    'By hand.\n',
  ]);
});

test('--github adds only the workflows beside a config, and says what is left to fill in', async () => {
  const project = collection();
  const before = project.tree();
  expect((await project.ok('init', '.', '--github')).stdout).toContain(
    'replace YOUR-ORG/fraglog@main',
  );
  expect(project.tree()).toEqual({
    ...before,
    [GATE]: expect.any(String),
    [PUBLISH]: expect.any(String),
    '.github/workflows/changelog-release-pr.yml': expect.any(String),
  });
});

test("--github writes at the repository's top, for a project in a subfolder", async () => {
  const top = new Sandbox({ 'net: #1/galaxy.yml': galaxy('1.0.0') }).commit();
  await top.ok('init', 'net: #1', '--github', '--action', 'acme/fraglog@v1');
  const step = { uses: 'acme/fraglog@v1', with: { 'working-directory': 'net: #1' } };
  expect(parse(top.read(GATE)).jobs.changelog.steps[1]).toMatchObject(step);
  expect(parse(top.read(PUBLISH)).jobs.publish.steps.slice(1, 3)).toMatchObject([step, step]);
});
