import { expect, test } from 'vitest';
import { oldProject, placesIn, readConfig, readPending, release } from './moving.js';

const NEWS = `News
====

.. towncrier release notes start

Widget 1.4.0 (2026-01-02)
-------------------------

- Old words.
`;

function settings(more = '') {
  return `[project]\nname = "widget"\nversion = "1.4.0"\n\n[tool.towncrier]\n${more}`;
}

test('the default types, with a release where towncrier would have put it', async () => {
  const project = oldProject(
    {
      'pyproject.toml': settings(
        'package = "widget"\npackage_dir = "src"\nissue_format = "`#{issue} <https://bugs.example.com/{issue}>`_"\n',
      ),
      'NEWS.rst': NEWS,
    },
    {
      'src/widget/newsfragments/12.feature.rst': 'Add ``--fast``.\n',
      'src/widget/newsfragments/009.feature.1.rst': 'Add ``--fast``.\r\n',
      'src/widget/newsfragments/+spare.bugfix': 'Keep the code::\n\n    x = 1\n',
      'src/widget/newsfragments/14.misc': 'Tidy the *tests.\n',
      'src/widget/newsfragments/README.rst': 'How to write one.\n',
    },
  );
  const { stdout } = await project.ok('import');
  expect(stdout).toContain('Imported 4 pending fragments from towncrier.');
  expect(stdout).toContain('pyproject.toml: the tool.towncrier tables');
  expect(project.read('NEWS.rst')).toBe(NEWS);
  expect(Object.keys(project.tree()).filter((name) => name.startsWith('src/'))).toEqual([
    'src/widget/newsfragments/README.rst',
  ]);
  expect(readPending(project)['14-misc.yml'].trivial[0]).toContain('tests');
  await project.ok('lint', '--strict');
  await release(project);
  expect(project.read('NEWS.rst')).toBe(
    NEWS.replace(
      'Widget 1.4.0',
      `.. fraglog writes the releases from here

Widget 1.5.0 (2026-03-04)
-------------------------

Features
~~~~~~~~

- Add \`\`--fast\`\`. (\`#9 <https://bugs.example.com/9>\`_, \`#12 <https://bugs.example.com/12>\`_)

Bugfixes
~~~~~~~~

- Keep the code::

      x = 1

.. fraglog writes the releases up to here

Widget 1.4.0`,
    ),
  );
  expect(
    (await project.ok('new', '--section', 'fix', '--text', 'Mend it', '--issue', '3')).stdout,
  ).toContain('https://bugs.example.com/3');
});

test('own types and sections in towncrier.toml, in Markdown', async () => {
  const project = oldProject(
    {
      'towncrier.toml': `[tool.towncrier]
directory = "changes"
filename = "CHANGES.md"
title_format = "## [{version}](https://example.com/{version}) - {project_date}"
issue_format = "[{issue}]: https://bugs.example.com/{issue}"
orphan_prefix = "_"
ignore = ["*.j2"]
section = [{ name = "", path = "" }, { name = "Web", path = "web" }]
[tool.towncrier.fragment.fixed]
[tool.towncrier.fragment.chore]
showcontent = false
[tool.towncrier.fragment.added]
name = "New"
`,
    },
    {
      'changes/gh-1.2.fixed.md': '- Mend `a`.\n',
      'changes/_x.added.md': 'Add `b`.\n',
      'changes/web/5.added.md': 'Show:\n\n```js\nb()\n```\n',
      'changes/6.chore.md': '',
      'changes/page.added.j2': '{{ x }}',
    },
  );
  expect(placesIn((await project.ok('import')).stderr)).toEqual(['towncrier.toml:11']);
  expect(readConfig(project).sections).toEqual({ added: 'New', fixed: 'Fixed' });
  expect(Object.values(readPending(project))).toEqual([
    { added: ['Web: Show:\n\n```js\nb()\n```\n\n([5](https://bugs.example.com/5))'] },
    { trivial: ['[6](https://bugs.example.com/6)'] },
    { added: ['Add `b`.'] },
    { fixed: ['Mend `a`. ([gh-1.2](https://bugs.example.com/gh-1.2))'] },
  ]);
  await release(project);
  expect(project.read('CHANGES.md')).toContain('## [1.5.0] - 2026-03-04');
  expect(project.read('CHANGES.md')).not.toContain('example.com/6');
});

test("Sphinx's roles and shared targets stay in RST, and read well in Markdown", async () => {
  const entry =
    'Let :class:`~widget.Pump` take :ref:`a rate <rates>`, as `the guide`_ and :own:`this` say.';
  const project = oldProject(
    { 'pyproject.toml': settings('issue_format = ":issue:`{issue}`"\n'), 'NEWS.rst': NEWS },
    { 'newsfragments/7.feature': entry },
  );
  await project.ok('import');
  await project.ok('lint', '--strict');
  await release(project);
  expect(project.read('NEWS.rst')).toContain(`- ${entry} (:issue:\`7\`)\n`);
  expect((await project.ok('notes')).stdout).toContain(
    '- Let `Pump` take a rate (rates), as the guide and `this` say. (#7)',
  );
  await project.ok('lint-changelog-yaml', 'changelogs/changelog.yaml');
});

test("a template's link serves, and a title in a fragment becomes a paragraph", async () => {
  const project = oldProject(
    {
      'pyproject.toml': settings(
        'template = "news.j2"\nall_bullets = false\n[[tool.towncrier.type]]\ndirectory = "trivial"\nname = "Small"\n',
      ),
      'news.j2': '`#{{ issue_number }} <https://bugs.example.com/{{ issue_number }}>`_',
    },
    { 'newsfragments/7.trivial.rst': 'Pumps\n-----\nThey hum.\n' },
  );
  expect(placesIn((await project.ok('import')).stderr)).toEqual(['pyproject.toml:6']);
  await release(project);
  expect(project.read('NEWS.rst')).toContain(
    '- Pumps\n\n  They hum. (`#7 <https://bugs.example.com/7>`__)',
  );
});

test('one file of settings serves the projects below it', async () => {
  const project = oldProject(
    {
      'towncrier.toml': '[tool.towncrier]\ndirectory = "news"\n',
      'a/NEWS.rst': NEWS,
      'b/NEWS.rst': NEWS,
    },
    { 'a/news/1.bugfix': 'In a.', 'b/news/2.bugfix': 'In b.' },
  );
  await project.ok('import');
  expect(readConfig(project).fraglog.packages).toEqual(['a', 'b']);
  expect(readPending(project, 'b/')).toEqual({ '2-bugfix.yml': { bugfix: ['In b. (#2)'] } });
});

test("a name without an issue, a list of entries, a template's role, and a dynamic version", async () => {
  const project = oldProject(
    {
      'pyproject.toml':
        '[project]\nname = "widget"\ndynamic = ["version"]\n[tool.setuptools.dynamic]\nversion = {attr = "widget.about.VERSION"}\n[tool.towncrier]\nissue_format = "{issue}"\ntemplate = "news.j2"\n',
      'news.j2': ':issue:`{{ number }}`',
      'src/widget/about.py': 'VERSION: str = "1.4.0"\n',
    },
    {
      'newsfragments/.bugfix.rst': 'Read *.conf.\n',
      'newsfragments/7.bugfix.rst': '* One.\n* Two.\n',
    },
  );
  await project.ok('import');
  expect(Object.values(readPending(project))).toEqual([
    { bugfix: ['One. (:issue:`7`)', 'Two. (:issue:`7`)'] },
    { bugfix: ['Read \\*.conf.'] },
  ]);
  await project.ok('release', '--version', 'auto', '--bump');
  expect(project.read('src/widget/about.py')).toBe('VERSION: str = "1.4.1"\n');
});
