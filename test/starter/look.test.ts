import { expect, test } from 'vitest';
import { placesIn, readPending, release } from '../importers/moving.js';
import { type Files, fragments, HISTORY, Sandbox } from '../support.js';

const MANIFEST = { 'package.json': '{"name":"pump","version":"1.4.0","repository":"acme/pump"}' };
const PAGE = 'https://github.com/acme/pump';

/** What stands between fraglog's comments. */
function readOurs(box: Sandbox, file: string) {
  return /from here.*\r?\n([^]*)\n.*up to here/.exec(box.read(file))?.[1]?.trim();
}

type Look = (version: string, previous: string) => string;

// Each gives a release of March 4, which is the day of the new one too.
test.each<[string, string, Look]>([
  ['an ordinal', 'md', (v) => `## ${v} (4th March 2026)\n\n### Fixed\n\n* A.\n* B.`],
  ['a padded day', 'md', (v) => `## v${v} - Mar 04, 2026\n\nFIXED:\n\n+ A.\n\n+ B.`],
  ['no blank lines', 'md', (v) => `## ${v} - 2026/03/04\n### Fixed\n- A.\n- B.`],
  ['underlines', 'md', (v) => `${v}:\n======\n\nFixed:\n------\n\n- A.\n- B.`],
  ['bold labels', 'md', (v) => `### ${v}\n\n_March 4, 2026_\n\n**Fixed**\n\n- A.\n- B.`],
  [
    'an anchor above',
    'md',
    (v) => `<a id='changelog-${v}'></a>\n## ${v} — 2026-03-04\n\n### Fixed\n\n- A.\n- B.`,
  ],
  ['an indented list', 'md', (v) => `## ${v}\n\n### Fixed\n\n  * A.\n  * B.`],
  ['an anchor behind', 'md', (v) => `## ${v} {: #v${v} }\n\n### Fixed\n\n- A.\n- B.`],
  [
    'a link',
    'md',
    (v, old) =>
      `## [v${v}](${PAGE}/compare/v${old}...v${v}) (2026-03-04)\n\n### Fixed\n\n- A.\n- B.`,
  ],
  [
    'a date below',
    'rst',
    (v) => `Version ${v}\n-------------\n\nReleased 2026-03-04\n\nFixed\n^^^^^\n\n-   A.\n-   B.`,
  ],
  [
    'a target and an overline',
    'rst',
    (v) =>
      `.. _pump-${v.replaceAll('.', '-')}:\n\n******\nv${v}\n******\n\nFixed\n=====\n\n- A.\n- B.`,
  ],
])('a release with %s is continued', async (_, format, look) => {
  const file = `CHANGELOG.${format}`;
  const old = `${look('1.4.0', '1.3.0')}\n\n${look('1.3.0', '1.2.0')}\n`;
  const box = new Sandbox({ ...MANIFEST, [file]: old });
  expect((await box.ok('import')).stderr).toBe('');
  box.write(fragments({ 'a.yml': 'fixed: [A., B.]\n' }));
  await release(box);
  expect(readOurs(box, file)).toBe(look('1.4.1', '1.4.0'));
  expect(box.read(file).endsWith(old)).toBe(true);
});

test('a second release links to the first, and leaves it as it is', async () => {
  const look: Look = (v, old) => `## [${v}](${PAGE}/compare/${old}...${v})\n\nFIXED:\n- A.`;
  const box = new Sandbox({ ...MANIFEST, 'NEWS.md': `${look('1.4.0', '1.3.0')}\n` });
  await box.ok('init');
  for (const name of ['a.yml', 'b.yml'])
    await release(box.write(fragments({ [name]: 'fixed: [A.]\n' })));
  expect(readOurs(box, 'NEWS.md')).toBe(`${look('1.4.2', '1.4.1')}\n\n${look('1.4.1', '1.4.0')}`);
});

test.each([
  ['a name of its own', '## 1.4.0 Otter\n\n- A.\n\n## 1.3.0 Heron\n\n- B.\n'],
  ['a day that may be a month', '## 1.4.0 (03/04/2026)\n\n- A.\n'],
])('a heading with %s is named', async (_, text) => {
  const box = new Sandbox({ 'CHANGELOG.md': `# Changes\n\n${text}` });
  expect(placesIn((await box.ok('init')).stderr)).toEqual(['CHANGELOG.md:3']);
});

test("init takes the changelog's titles, and a link's label keeps its v", async () => {
  const old = '## [v1.4.0]\n\n### Bug Fixes\n\n- Old.\n';
  const box = new Sandbox({ ...MANIFEST, 'CHANGELOG.md': old });
  await box.ok('init');
  await release(box.write(fragments({ 'a.yml': 'fixed: [A.]\n' })));
  expect(readOurs(box, 'CHANGELOG.md')).toMatch(
    /^## \[v1.4.1]\n\n### Bug Fixes\n\n- A.\n\n\[v1.4.1]: https:\S+$/,
  );
});

test('a first section ranks below releases that a titled page includes', async () => {
  const box = new Sandbox({ ...MANIFEST, 'CHANGES.rst': '1.4.0\n-----\n\n- Old.\n' });
  await box.ok('init');
  box.write(fragments({ 'a.yml': 'fixed: [A.]\n' }));
  await release(box);
  expect(readOurs(box, 'CHANGES.rst')).toBe('1.4.1\n-----\n\nFixed\n~~~~~\n\n- A.');
});

test('entries and sections keep their order, also through reformat', async () => {
  const body = '### Fixed\n\n- Zinc.\n- Also zinc.\n\n### Added\n\n- Tin.';
  const box = new Sandbox({ 'CHANGELOG.md': `## Unreleased\n\n${body}\n\n## 1.4.0\n\n- Old.\n` });
  await box.ok('import');
  await release(box);
  await box.ok('reformat');
  await box.ok('generate');
  expect(readOurs(box, 'CHANGELOG.md')).toBe(`## 1.5.0\n\n${body}`);
});

test.each([
  ['rst', ':issue:`3` :pr:`4`', ':issue:`7`, :pr:`8`'],
  ['rst', `\`#3 <${PAGE}/issues/3>\`__`, `\`#7 <${PAGE}/issues/7>\`__, \`#8 <${PAGE}/pull/8>\`__`],
  ['md', '(#3)', '#7, #8'],
  ['md', `[GH-3](${PAGE}/pull/3)`, `[GH-7](${PAGE}/issues/7), [GH-8](${PAGE}/pull/8)`],
])('in %s, new links as %s does', async (format, old, links) => {
  const box = new Sandbox({ ...MANIFEST, [`NEWS.${format}`]: `1.4.0\n=====\n\n- Old ${old}\n` });
  await box.ok('init');
  await box.ok('new', '--section', 'fixed', '--text', 'Mend it', '--issue', '7', '--pr', '8');
  expect(Object.values(readPending(box))).toEqual([{ fixed: [`Mend it (${links})`] }]);
});

test('a link to another repository never becomes a bare number', async () => {
  const other = 'https://github.com/acme/valve/issues/5';
  const box = new Sandbox({
    ...MANIFEST,
    'NEWS.md': `## Unreleased\n\n- See ${other} and ${PAGE}/pull/6\n\n## 1.4.0\n\n- Old (#3)\n`,
  });
  await box.ok('import');
  await box.ok('new', '--section', 'fixed', '--text', 'Mend it', '--issue', other);
  await release(box);
  expect(box.read('NEWS.md')).toContain(`- See [acme/valve#5](${other}) and [#6](${PAGE}/pull/6)`);
  expect(box.read('NEWS.md')).toContain(`- Mend it ([acme/valve#5](${other}))`);
});

test.each<[Files, string]>([
  [{}, '## [1.0.0]'],
  [{ 'CHANGELOG.md': '## 2025-01-02: 0.9.0\n\n- Old.\n' }, '## 1.0.0'],
  [{ 'CHANGELOG.md': '## 0.9.0\n\nReleased 2025-01-02\n\n- Old.\n' }, '## 1.0.0'],
])('a release without a date has a whole heading, beside %j', async (files, heading) => {
  const box = new Sandbox({ ...MANIFEST, ...files });
  await box.ok('init');
  box.write({ [HISTORY]: 'releases:\n  1.0.0:\n    changes:\n      fixed: [A.]\n' });
  await box.ok('generate');
  expect(box.read('CHANGELOG.md')).toContain(`\n${heading}\n\n### Fixed\n`);
});
