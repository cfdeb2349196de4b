import { expect, test } from 'vitest';
import { oldProject, placesIn, readConfig, readPending, release } from './moving.js';

const TITLE = '# Changelog\n\n';
const RELEASED =
  '## [1.4.0] - 2026-01-02\n\n### Bug Fixes\n\n- Old words.\n\n[#7]: https://github.com/acme/widget/pull/7\n';

test.each(['\n', '\r\n'])(
  'the Unreleased part becomes fragments, with the line end %j',
  async (lineEnd) => {
    const unreleased = `## [Unreleased]

A calm release.

### Added

* A pump ([#7]),
which hums.
  * It is quiet.

#### On Windows

- A valve.

### Deprecated

- None

### Internal

1. Tidy up.

`;
    const project = oldProject({
      'CHANGELOG.md': (TITLE + unreleased + RELEASED).replaceAll('\n', lineEnd),
    });
    await project.ok('import');
    expect(project.read('CHANGELOG.md')).toBe((TITLE + RELEASED).replaceAll('\n', lineEnd));
    expect(Object.values(readPending(project))).toEqual([
      { release_summary: 'A calm release.' },
      {
        added: [
          'A pump ([#7](https://github.com/acme/widget/pull/7)),\nwhich hums.\n* It is quiet.',
        ],
      },
      { added: ['On Windows: A valve.'] },
      { internal: ['Tidy up.'] },
    ]);
    expect(readConfig(project).sections).toMatchObject({
      bug_fixes: 'Bug Fixes',
      internal: 'Internal',
    });
    await release(project);
    expect(project.read('CHANGELOG.md')).toContain('## [1.5.0] - 2026-03-04');
  },
);

test.each([
  [
    'CHANGES.rst',
    'Version 1.5.0\n-------------\n\nUnreleased\n\n-   Add it.\n\n\n',
    'Version 1.4.0\n-------------\n\nReleased 2026-01-02\n\n-   Old words.\n',
  ],
  [
    'HISTORY.rst',
    '1.5.0 (unreleased)\n==================\n\n  * Add it.\n\n',
    '1.4.0 (2026-01-02)\n==================\n\n  * Old words.\n',
  ],
  ['NEWS.md', '# main\n\n- Add it.\n\n', '# 1.4.0\n\n- Old words.\n'],
  ['CHANGELOG.md', '## 1.5.0 - TBD\n- Add it.\n', '## 1.4.0\n- Old words.\n'],
  ['CHANGELOG.md', '## Unreleased\n\n- Add it.\n\n', '### 1.4.0\n\n- Old words.\n'],
])('%s may open with %j', async (name, coming, released) => {
  const project = oldProject({ [name]: coming + released });
  await project.ok('import');
  expect(project.read(name)).toBe(released);
  expect(Object.values(readPending(project))).toEqual([{ changes: ['Add it.'] }]);
});

test('an entry that cannot be converted stays under its headings, and so does a comment', async () => {
  const kept =
    'Unreleased\n==========\n\n.. Add yours below.\n\nFixed\n-----\n\n- An ``open end.\n\n';
  const released = '1.4.0\n=====\n\n- Old words.\n';
  const project = oldProject({
    'CHANGES.rst': `${kept}- A leak.\n\nAdded\n-----\n\n- A pump.\n\n${released}`,
  });
  const { status, stderr } = await project.run('import');
  expect([status, placesIn(stderr)]).toEqual([3, ['CHANGES.rst:9']]);
  expect(project.read('CHANGES.rst')).toBe(kept + released);
  await project
    .write({ 'CHANGES.rst': project.read('CHANGES.rst').replace('open', 'open``') })
    .ok('import');
  expect(Object.keys(readPending(project))).toHaveLength(3);
});

test.each([
  '',
  '## Unreleased\n\n',
  '## Unreleased\n\nNothing yet.\n\n',
  '## Unreleased\n\nSee the pull requests.\n\n',
])('a changelog with %j is left as it is', async (part) => {
  const project = oldProject({ 'CHANGELOG.md': TITLE + part + RELEASED });
  await project.ok('import');
  expect(project.read('CHANGELOG.md')).toBe(TITLE + part + RELEASED);
  expect(readPending(project)).toEqual({});
});

test('each crate of a workspace is served', async () => {
  const crate = (name: string) => `[package]\nname = "${name}"\nversion = "1.4.0"\n`;
  const project = oldProject({
    'Cargo.toml': '[workspace]\nmembers = ["crates/*"]\n',
    'crates/a/Cargo.toml': crate('a'),
    'crates/a/CHANGELOG.md': `${TITLE}## Unreleased\n\n### Added\n\n- A pump.\n\n${RELEASED}`,
    'crates/b/Cargo.toml': crate('b'),
  });
  await project.ok('import');
  expect(readConfig(project).fraglog.packages).toEqual(['crates/*']);
  expect(readConfig(project, 'crates/b').title).toBe('b');
  expect((await project.ok('status')).stdout).toContain('1.5.0');
});

test('labels serve as subheadings, and a hint or a later part stays', async () => {
  const later = '## 2.0.0 - TBD\n\n- Far off.\n\n## Unreleased\n\n- \\[Say what changed.\\]\n\n';
  const released = '## 1.4.0 (January 2, 2026)\n\n- Old words.\n';
  const project = oldProject({
    'CHANGELOG.md': `${TITLE}${later}**Security**\n- Mend __init__.py.\n\nBUG FIXES:\n\n* A leak.\n\n${released}`,
    'changelog/fix_hose.md': '* Mend the hose.\n',
  });
  expect(placesIn((await project.ok('import')).stderr)).toEqual([
    'CHANGELOG.md:3',
    'changelog/fix_hose.md:1',
  ]);
  expect(project.read('CHANGELOG.md')).toBe(TITLE + later + released);
  expect(Object.values(readPending(project))).toEqual([
    { security: ['Mend \\_\\_init\\_\\_.py.'] },
    { bug_fixes: ['A leak.'] },
  ]);
  await release(project);
  expect(project.read('CHANGELOG.md')).toContain(
    `${later}<!-- fraglog writes the releases from here -->\n\n## 1.4.1 (March 4, 2026)`,
  );
});
