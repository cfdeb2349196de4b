import { expect, test } from 'vitest';
import { oldProject, readConfig, readPending, release } from './moving.js';

test('the defaults: RST, with hints in comments', async () => {
  const project = oldProject(
    {
      'CHANGELOG.rst':
        'Changes\n#######\n\nUnreleased\n==========\n\nSee the fragments.\n\n.. scriv-insert-here\n',
    },
    {
      'changelog.d/20260101_120000_pump.rst': `.. A new fragment.
..
.. Removed
.. -------
..
Added
-----

- A pump, for \`issue 7\`_.
  It hums.

.. _issue 7: https://bugs.example.com/7

- A valve.

Thanks
------

To all who tested.
`,
      'changelog.d/20260101_130000_other.md': '### Fixed\n\n- The `hose`.\n',
      'changelog.d/README.rst': 'How to.\n',
    },
  );
  await project.ok('import');
  expect(Object.values(readPending(project))).toEqual([
    {
      added: [
        'A pump, for `issue 7`_.\nIt hums.\n\n.. _issue 7: https://bugs.example.com/7',
        'A valve.',
      ],
      thanks: ['To all who tested.'],
    },
    { fixed: ['The ``hose``.'] },
  ]);
  await release(project);
  expect(project.read('CHANGELOG.rst')).toContain(
    '.. scriv-insert-here\n\n.. fraglog writes the releases from here\n\n1.5.0 — 2026-03-04\n',
  );
});

test('settings cascade, and a literal version is followed', async () => {
  const project = oldProject(
    {
      'setup.cfg':
        '[scriv]\nfragment_directory = news\nformat = rst\ncategories =\n    New, and good\n    Bug fixes\n',
      'pyproject.toml':
        '[tool.scriv]\nformat = "md"\nversion = "literal: widget/__init__.py: __version__"\n',
      'news/scriv.ini': '[scriv]\noutput_file = docs/NEWS.${config:format}\n',
      'widget/__init__.py': "__version__ = '1.4.0'\n",
    },
    {
      'news/a.md':
        '<!--\n### New, and good\n\n- A hint.\n-->\n### Bug fixes\n\n* Mend [it][7].\n\n```\n# code\n- not an item\n```\n\n[7]: https://bugs.example.com/7\n',
    },
  );
  await project.ok('import');
  expect(readConfig(project).sections).toEqual({
    new_and_good: 'New, and good',
    bug_fixes: 'Bug fixes',
  });
  expect(readPending(project)).toEqual({
    'a.yml': {
      bug_fixes: ['Mend [it](https://bugs.example.com/7).\n\n```\n# code\n- not an item\n```'],
    },
  });
  await project.ok('release', '--version', 'auto', '--bump');
  expect(project.read('widget/__init__.py')).toBe("__version__ = '1.4.1'\n");
  expect(project.read('docs/NEWS.md')).toContain('### Bug fixes');
});

test('without categories, entries stand under no heading', async () => {
  const project = oldProject(
    { 'changelog.d/scriv.ini': '[scriv]\ncategories =\nformat = md\n' },
    { 'changelog.d/a.md': '- [Fix] One\n  - below\n- Two' },
  );
  await project.ok('import');
  await project.ok('new', '--section', 'bugfixes', '--text', 'Three');
  await release(project);
  expect(project.read('CHANGELOG.md')).toMatch(
    /2026-03-04\n\n- \[Fix\] One\n+ {2}- below\n+- Two\n+- Three\n/,
  );
});
