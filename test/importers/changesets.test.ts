import { expect, test } from 'vitest';
import { Folder } from '../../src/files/folder.js';
import { changesets } from '../../src/importers/changesets.js';
import { Sandbox } from '../support.js';
import { oldProject, placesIn, readConfig, readPending, release } from './moving.js';

const json = JSON.stringify;
const WORKSPACE = {
  'package.json': json({ name: 'root', private: true, workspaces: ['packages/*'] }),
  'packages/core/package.json': json({ name: '@acme/core', version: '1.4.0' }),
  'packages/core/CHANGELOG.md': '# @acme/core\n\n## 1.4.0\n\n### Minor Changes\n\n- Old words.\n',
  'packages/cli/package.json': json({ name: '@acme/cli', version: '2.0.0' }),
  'packages/site/package.json': json({ name: 'site', version: '0.0.0', private: true }),
  '.changeset/config.json': json({
    changelog: ['@changesets/changelog-github', { repo: 'acme/widget' }],
  }),
  '.changeset/README.md': 'Hello.\n',
};

test('a changeset becomes a fragment in each of its packages, with its pull request', async () => {
  const project = oldProject(WORKSPACE, {}, '@acme/core@1.4.0');
  project
    .write({
      '.changeset/big.md': `---\n"@acme/core": minor\n'@acme/cli': none\n---\n\nAdd \`pump\`\n\nIt hums.\n`,
    })
    .commit('Add pump (#31)');
  project.write({
    '.changeset/small.md': '---\r\n"@acme/cli": patch\r\n---\r\n\r\nMend it\r\n\r\npr: #5\r\n',
    '.changeset/empty.md': '---\n---\n',
  });
  await project.ok('import');
  expect(readConfig(project).fraglog.packages).toEqual(['packages/*']);
  expect(project.has('packages/site/changelogs')).toBe(false);
  expect(readPending(project, 'packages/cli/')['small.yml']).toEqual({
    patch: ['Mend it ([#5](https://github.com/acme/widget/pull/5))'],
  });
  expect(Object.keys(readPending(project, 'packages/cli/')['big.yml'])).toEqual(['trivial']);
  expect(project.has('.changeset/empty.md')).toBe(false);
  await release(project, 'packages/core');
  expect(project.read('packages/core/CHANGELOG.md')).toContain(
    '## 1.5.0\n\n### Minor Changes\n\n- Add `pump`\n\n  It hums. ([#31](https://github.com/acme/widget/pull/31))\n',
  );
});

test('a single package is the project itself', async () => {
  const project = oldProject(
    { 'package.json': json({ name: 'widget', version: '1.4.0' }) },
    { '.changeset/a.md': '---\nwidget: major\n---\nDrop it\n' },
  );
  await project.ok('import');
  expect((await project.ok('status')).stdout).toContain('Next version: 2.0.0');
});

test('a changeset is converted for all of its packages or for none', async () => {
  const project = oldProject(
    { ...WORKSPACE, '.changeset/config.json': '{\n"linked": [["@acme/core", "@acme/cli"]]\n}' },
    {
      '.changeset/a.md': '---\n"@acme/core": patch\n"@acme/gone": patch\n---\nWords\n',
      '.changeset/b.md': '---\n"@acme/core": huge\n---\nWords\n',
      '.changeset/c.md': 'Words\n',
    },
  );
  const { status, stderr } = await project.run('import');
  expect(status).toBe(3);
  expect(placesIn(stderr)).toEqual([
    '.changeset/a.md:3',
    '.changeset/b.md:2',
    '.changeset/c.md:1',
    '.changeset/config.json:2',
  ]);
  expect(readPending(project, 'packages/core/')).toEqual({});
  expect(project.has('.changeset/a.md')).toBe(true);
});

test('Markdown that a changelog cannot hold keeps its words, with a warning', async () => {
  const project = oldProject(WORKSPACE, {
    '.changeset/a.md':
      '---\n"@acme/core": patch\n---\n\nTake a\nList<Pump> now\n\n| rate | unit |\n| - | - |\n| 3 | litres |\n',
  });
  expect(placesIn((await project.ok('import')).stderr)).toEqual([
    '.changeset/a.md:6',
    '.changeset/a.md:8',
    '.changeset/config.json:1',
  ]);
  await release(project, 'packages/core');
  expect(project.read('packages/core/CHANGELOG.md')).toMatch(
    /List\\<Pump> now[^]*\| 3 \| litres \|/,
  );
});

test.each([
  ['pre', ['new.yml']],
  ['exit', ['moved.yml', 'new.yml', 'old.yml']],
])('in the mode %s, these are pending: %j', async (mode, names) => {
  const changeset = (words: string) => `---\n"@acme/core": patch\n---\n${words}\n`;
  const project = oldProject(WORKSPACE, {
    '.changeset/pre.json': json({ mode, changesets: ['old'] }),
    '.changeset/old.md': changeset('Old'),
    '.changeset/pre/moved.md': changeset('Moved'),
    '.changeset/new.md': changeset(
      'See ![the pump](https://example.com/a.png):\n\n```js title="a.js"\npump();\n```',
    ),
  });
  await project.ok('import');
  const pending = readPending(project, 'packages/core/');
  expect(Object.keys(pending)).toEqual(names);
  expect(pending['new.yml'].patch).toEqual([
    'See [the pump](https://example.com/a.png):\n\n`title="a.js"`\n\n```js\npump();\n```',
  ]);
});

test.each([
  ['{"mode": "Pre"}', '"mode" must be one of pre, exit'],
  [
    '{\n  // For 2.0\n  "mode": "pre"\n}',
    'pre.json:2:3: invalid JSON: this file may hold no comment',
  ],
])('a pre.json of %j is refused by its cause', async (text, cause) => {
  const project = oldProject(WORKSPACE, { '.changeset/pre.json': text });
  expect(await project.run('import')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining(cause),
  });
});

test.each([
  ['brave-pumps-hum.md', true],
  ['agents-hum.md', true],
  ['new-agents.md', true],
  ['readme-links.md', true],
  ['README.md', false],
  ['readme.md', false],
  ['AGENTS.md', false],
  ['agents.md', false],
  ['CLAUDE.md', false],
  ['GEMINI.md', false],
  ['.draft.md', false],
  ['notes.txt', false],
  ['drafts/a.md', false],
])('.changeset/%s is a changeset: %s', (name, isChangeset) => {
  const project = new Sandbox({
    'package.json': json({ name: 'widget', version: '1.4.0' }),
    [`.changeset/${name}`]: '---\nwidget: patch\n---\nMend it\n',
  });
  expect(changesets.read(new Folder(project.root), {})).toMatchObject({
    fragments: isChangeset ? [{ stem: name.replace('.md', '') }] : [],
    problems: [],
  });
});

test('a private package is a project if it has a changelog', () => {
  const project = new Sandbox({ ...WORKSPACE, 'packages/site/CHANGELOG.md': '# site\n' });
  const roots = changesets.read(new Folder(project.root), {})?.projects.map(({ root }) => root);
  expect(roots).toEqual(['cli', 'core', 'site'].map((name) => project.path(`packages/${name}`)));
});
